<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { MAX_REELS } from '../../engine/results/reels'
import { counted } from '../../engine/support/format'
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import { MODIFIER, perform } from '../shell/commands'
import { useSize } from '../widgets/size'
import FigureRow from './FigureRow.vue'
import { useFiguresStore } from './store'

const run = useRunStore()
const model = useDocumentStore()
const panel = useSize(useTemplateRef('scroller'))
// Readies the painter before the first figure comes.
useFiguresStore()

/** With several rows, the next one peeps in. */
const several = computed(() => run.reels.length > 1)
const size = computed(() => ({ width: panel.value.width, height: panel.value.height - (several.value ? 56 : 0) }))
</script>

<template>
  <p v-if="run.dropped.reels > 0" class="notice">
    {{ counted(run.dropped.reels, 'earlier figure') }} dropped; at most {{ MAX_REELS }} are kept. Show one Figure again
    and again to make frames.
  </p>
  <div ref="scroller" class="rows">
    <template v-if="size.width > 0">
      <FigureRow
        v-for="reel in run.reels"
        :key="`${model.generation} ${reel.key}`"
        class="reel"
        :reel="reel"
        :size="size"
      />
    </template>
    <p v-if="run.reels.length === 0" class="placeholder">
      <template v-if="run.state === 'ready'"
        >Press Run, or {{ MODIFIER }}+Enter.<br />The script's figures appear here.</template
      >
      <template v-else-if="run.state === 'running'">No figure yet.</template>
      <template v-else>
        {{ run.state === 'failed' ? 'The run failed before it showed a figure.' : 'This run showed no figure.' }}<br />
        <button v-if="run.model" class="link" @click="perform('inspector')">Inspect what it made</button>
      </template>
    </p>
  </div>
</template>

<style scoped>
.rows {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 12px;
  padding: 2px 0 4px 6px;
  overflow: hidden scroll;
  contain: strict;
}

/* Centres the figures while they fit, which justify-content would do at the cost of scrolling to the top. */
.reel:first-child {
  margin-top: auto;
}

.reel:last-child {
  margin-bottom: auto;
}
</style>
