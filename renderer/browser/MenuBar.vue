<script setup lang="ts">
import { computed, ref } from 'vue'
import { host } from '../host'
import { menusOf, type MenuChoice } from '../menus'
import { perform } from '../shell/commands'
import { useSettingsStore } from '../shell/settings'
import MenuList from './MenuList.vue'

const settings = useSettingsStore()
const menus = computed(() =>
  menusOf(settings.values, { perform, open: host.open, prefer: settings.prefer, clearRecent: host.clearRecent }),
)
const open = ref<string>()

function choose(choice: MenuChoice): void {
  open.value = undefined
  choice.click()
}

window.addEventListener(
  'pointerdown',
  ({ target }) => (target as Element).closest('[role=menubar]') ?? (open.value = undefined),
  { capture: true },
)
window.addEventListener('keydown', ({ key }) => key === 'Escape' && (open.value = undefined))
</script>

<template>
  <!-- A click leaves the focus where it is, since Undo and Select All act on that. -->
  <nav role="menubar" @mousedown.prevent>
    <div v-for="{ label, items } in menus" :key="label">
      <button
        role="menuitem"
        aria-haspopup="menu"
        :aria-expanded="open === label"
        @click="open = open === label ? undefined : label"
        @pointerenter="open &&= label"
      >
        {{ label }}
      </button>
      <MenuList v-if="open === label" :items="items" @choose="choose" />
    </div>
  </nav>
</template>

<style scoped>
nav {
  z-index: 10;
  display: flex;
  padding: 3px 8px 0;
  background: var(--chrome);
  user-select: none;
}

div {
  position: relative;
}

button {
  padding: 2px 8px;
  border-radius: 5px;

  &:hover,
  &[aria-expanded='true'] {
    background: var(--hover);
  }
}
</style>
