<script setup lang="ts">
import { computed, ref } from 'vue'
import type { MenuChoice, MenuItem } from '../menus'
import { MODIFIER } from '../shell/commands'
import AppIcon from '../widgets/AppIcon.vue'

/** Browsers keep these for themselves. */
const RESERVED_KEYS = ['N', 'Shift+N']

const { items } = defineProps<{ items: MenuItem[] }>()
const emit = defineEmits<{ choose: [choice: MenuChoice] }>()
const open = ref<number>()

/** Without what only Electron can do. */
const rows = computed(() =>
  items.flatMap((item, index) => {
    const since = items.slice(0, index).filter((earlier) => earlier === '-' || typeof earlier !== 'string')
    return typeof item === 'string' ? [] : { item, parted: since.at(-1) === '-' }
  }),
)
</script>

<template>
  <ul role="menu">
    <li
      v-for="({ item, parted }, index) in rows"
      :key="index"
      role="none"
      :class="{ parted }"
      @pointerenter="open = index"
    >
      <template v-if="'items' in item">
        <button
          class="line"
          role="menuitem"
          aria-haspopup="menu"
          :aria-expanded="open === index"
          :disabled="item.items.length === 0"
          @click="open = index"
        >
          <span class="spacer">{{ item.label }}</span>
          <AppIcon name="chevron-right" />
        </button>
        <MenuList
          v-if="open === index && item.items.length > 0"
          class="nested"
          :items="item.items"
          @choose="emit('choose', $event)"
        />
      </template>
      <button
        v-else
        class="line"
        :role="`menuitem${item.mark?.type ?? ''}`"
        :aria-checked="item.mark?.checked"
        @click="emit('choose', item)"
      >
        <AppIcon v-if="item.mark?.checked" name="check" class="mark" />
        <span class="spacer">{{ item.label }}</span>
        <span v-if="item.key && !RESERVED_KEYS.includes(item.key)" class="faint" aria-hidden="true">
          {{ MODIFIER }}+{{ item.key }}
        </span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  position: absolute;
  min-width: 170px;
  margin: 0;
  padding: 4px;
  border: 1px solid var(--rule);
  border-radius: 8px;
  box-shadow: var(--shadow);
  background: var(--paper);
  list-style: none;
  white-space: nowrap;

  &.nested {
    top: -5px;
    left: 100%;
  }
}

li {
  position: relative;
}

.parted {
  margin-top: 4px;
  padding-top: 4px;
  border-top: 1px solid var(--rule);
}

button {
  gap: 24px;
  width: 100%;
  padding: 3px 8px 3px 26px;
  border-radius: 5px;
  text-align: left;

  &:hover:enabled {
    background: var(--hover);
  }
}

.mark {
  position: absolute;
  left: 6px;
}
</style>
