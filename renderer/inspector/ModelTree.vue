<script setup lang="ts">
import { nextTick, useTemplateRef } from 'vue'
import { counted } from '../../engine/support/format'
import { useEditorStore } from '../editor/store'
import { useRunStore } from '../run/store'
import { useLayoutStore } from '../shell/layout'
import AppIcon from '../widgets/AppIcon.vue'
import type { Item } from './items'
import { useInspectorStore } from './store'

const ICONS: Record<Item['kind'], string> = {
  mesh: 'table',
  swarm: 'sparkle',
  variable: 'symbol-variable',
  condition: 'pin',
  system: 'symbol-operator',
}

const inspector = useInspectorStore()
const run = useRunStore()
const editor = useEditorStore()
const layout = useLayoutStore()
const rows = useTemplateRef('tree')

async function select(item: Item | undefined): Promise<void> {
  if (!item) return
  inspector.chosen = item.key
  layout.show('inspector')
  await nextTick()
  rows.value?.querySelector<HTMLElement>('[aria-selected=true]')?.focus()
}

function reveal({ report: { location } }: Item): void {
  if (location && !location.file) editor.reveal(location.line)
}
</script>

<template>
  <ul
    v-if="inspector.items.length > 0"
    ref="tree"
    class="scrolling"
    :class="{ stale: run.stale.model }"
    role="tree"
    aria-label="What the script made"
  >
    <li
      v-for="(item, index) in inspector.items"
      :key="item.key"
      class="line"
      role="treeitem"
      :aria-label="`${item.name}, ${item.detail}`"
      :aria-level="item.level"
      :aria-selected="item === inspector.selected"
      :tabindex="item === inspector.selected ? 0 : -1"
      :title="item.fault?.text ?? `${item.name}, ${item.detail}`"
      :style="{ paddingLeft: `${12 * item.level - 2}px` }"
      @click="select(item)"
      @dblclick="reveal(item)"
      @keydown.enter.prevent="reveal(item)"
      @keydown.space.prevent="select(item)"
      @keydown.down.prevent="select(inspector.items[index + 1])"
      @keydown.up.prevent="select(inspector.items[index - 1])"
      @keydown.home.prevent="select(inspector.items[0])"
      @keydown.end.prevent="select(inspector.items.at(-1))"
    >
      <AppIcon :name="item.fault?.tone ?? ICONS[item.kind]" :class="item.fault?.tone ?? item.kind" />
      <span class="spacer clipped"
        >{{ item.name }} <small class="faint">{{ item.detail }}</small></span
      >
      <button
        v-if="item.report.location && !item.report.location.file"
        class="link faint"
        tabindex="-1"
        :aria-label="`Go to line ${item.report.location.line}`"
        @click.stop="reveal(item)"
      >
        :{{ item.report.location.line }}
      </button>
    </li>
  </ul>
  <p v-else class="placeholder">After a run, the script's meshes, variables, conditions and systems are listed here.</p>
  <p v-if="run.model?.omitted" class="notice">
    {{ counted(run.model.omitted, 'earlier thing') }} made in loops left out.
  </p>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 4px 0;
  font-size: 12px;
  user-select: none;
}

li {
  height: 24px;
  padding-right: 8px;
  outline-width: 1px;
  cursor: pointer;

  &:hover {
    background: var(--hover);
  }

  &[aria-selected='true'] {
    background: var(--wash);
  }
}

small,
button {
  font-size: 11px;
}

button {
  color: var(--faint-ink);
}

.mesh,
.swarm,
.condition {
  color: var(--faint-ink);
}

.variable {
  color: var(--accent);
}

.system {
  color: var(--success);
}
</style>
