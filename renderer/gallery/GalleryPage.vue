<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import logo from '../../resources/icons/icon.svg'
import { useDocumentStore } from '../document/store'
import { host } from '../host'
import { perform } from '../shell/commands'
import { useSettingsStore } from '../shell/settings'
import { useShellStore } from '../shell/store'
import AppIcon from '../widgets/AppIcon.vue'
import { examples } from './examples'

const model = useDocumentStore()
const settings = useSettingsStore()
const shell = useShellStore()
const page = useTemplateRef('page')

onMounted(() => page.value?.focus())
</script>

<template>
  <section
    ref="page"
    class="gallery"
    aria-label="Gallery"
    tabindex="-1"
    @keydown.esc="shell.galleryOpen = !model.status"
  >
    <aside>
      <h1 class="line"><img :src="logo" alt="" />Diapir</h1>
      <p class="faint">A workbench for geodynamic modelling</p>
      <h2 class="heading">Start</h2>
      <button class="line link" @click="perform('newModel')"><AppIcon name="new-file" />New model…</button>
      <button class="line link" @click="perform('open')"><AppIcon name="folder-opened" />Open…</button>
      <button class="line link" @click="perform('openSweep')"><AppIcon name="table" />Open a sweep…</button>
      <button class="line link" @click="perform('guide')"><AppIcon name="book" />Guide</button>
      <button v-if="model.status" class="line link" @click="shell.galleryOpen = false">
        <AppIcon name="chevron-left" /><span class="clipped">Back to {{ model.status.name }}</span>
      </button>
      <template v-if="settings.values.recent.length > 0">
        <h2 class="heading">Recent</h2>
        <button
          v-for="path in settings.values.recent"
          :key="path"
          class="link clipped"
          :title="path"
          @click="host.open(path)"
        >
          {{ path.split(/[\\/]/).at(-1) }}
        </button>
      </template>
    </aside>
    <div class="scrolling">
      <h2 class="heading">Examples</h2>
      <div class="cards">
        <button
          v-for="{ name, title, description, source, thumbnail } in examples"
          :key="name"
          class="card"
          :aria-label="title"
          :title="description"
          @click="host.startFrom(name, source, false)"
        >
          <img :src="thumbnail ?? logo" :class="{ blank: !thumbnail }" alt="" />
          <strong>{{ title }}</strong>
          <span class="faint">{{ description }}</span>
        </button>
      </div>
    </div>
  </section>
</template>

<style scoped>
.gallery {
  display: flex;
  outline: none;
  background: var(--paper);
  user-select: none;
}

aside {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 190px;
  padding: 28px 12px 28px 28px;
  overflow-y: auto;

  button {
    flex: none;
    padding: 3px 0;
    text-align: left;
  }

  p {
    margin: 6px 0 10px;
  }
}

h1 {
  gap: 10px;
  margin: 0;
  font-size: 24px;
  font-weight: 600;

  img {
    width: 36px;
  }
}

.scrolling {
  padding: 18px 28px 28px 16px;
}

.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
  gap: 16px;
  margin-top: 10px;
}

.card {
  display: flex;
  flex-direction: column;
  overflow: hidden;
  border: 1px solid var(--rule);
  border-radius: 8px;
  background: var(--chrome);
  text-align: left;

  &:hover {
    border-color: var(--accent);
    box-shadow: var(--shadow);
  }

  img {
    width: 100%;
    aspect-ratio: 16 / 9;
    object-fit: cover;
  }

  .blank {
    object-fit: scale-down;
    opacity: 0.25;
    scale: 0.5;
  }

  strong {
    margin: 9px 12px 2px;
    font-weight: 600;
  }

  span {
    display: -webkit-box;
    margin: 0 12px 11px;
    overflow: hidden;
    font-size: 12px;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
  }
}
</style>
