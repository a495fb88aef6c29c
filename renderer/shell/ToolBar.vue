<script setup lang="ts">
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import AppIcon from '../widgets/AppIcon.vue'
import IconButton from '../widgets/IconButton.vue'
import { describeCommand, perform } from './commands'
import { useSettingsStore } from './settings'
import { useShellStore } from './store'

const model = useDocumentStore()
const run = useRunStore()
const settings = useSettingsStore()
const shell = useShellStore()
</script>

<template>
  <header>
    <button class="control primary" :title="describeCommand('run')" :disabled="!model.status" @click="perform('run')">
      <svg viewBox="0 0 10 10" aria-hidden="true"><path d="M1 0l9 5-9 5z" /></svg>Run
    </button>
    <button
      class="control"
      :title="describeCommand('stop')"
      :disabled="run.state !== 'running'"
      @click="perform('stop')"
    >
      <svg viewBox="0 0 10 10" aria-hidden="true"><rect x="0.5" y="0.5" width="9" height="9" rx="1" /></svg>Stop
    </button>
    <span class="divider" />
    <button class="control quiet" :title="describeCommand('newModel')" @click="perform('newModel')">
      <AppIcon name="new-file" />New model
    </button>
    <button
      class="control quiet"
      :title="describeCommand('gallery')"
      :aria-pressed="shell.galleryOpen && !shell.guideOpen"
      @click="shell.galleryOpen && !shell.guideOpen ? (shell.galleryOpen = !model.status) : perform('gallery')"
    >
      <AppIcon name="library" />Examples
    </button>
    <button class="control quiet" :title="describeCommand('open')" @click="perform('open')">
      <AppIcon name="folder-opened" />Open
    </button>
    <button class="control quiet" :title="describeCommand('save')" :disabled="!model.status" @click="perform('save')">
      <AppIcon name="save" />Save
    </button>
    <span class="spacer" />
    <IconButton
      icon="color-mode"
      :label="settings.dark ? 'Light theme' : 'Dark theme'"
      @click="settings.prefer({ theme: settings.dark ? 'light' : 'dark' })"
    />
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 6px 10px;
  border-bottom: 1px solid var(--rule);
  background: var(--chrome);
  user-select: none;
}

svg {
  width: 10px;
  fill: currentColor;
}

.divider {
  height: 18px;
  margin: 0 4px;
  border-left: 1px solid var(--rule);
}
</style>
