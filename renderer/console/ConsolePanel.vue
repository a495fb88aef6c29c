<script setup lang="ts">
import { nextTick, useTemplateRef, watch } from 'vue'
import { counted } from '../../engine/support/format'
import { useEditorStore } from '../editor/store'
import PanelFrame from '../shell/PanelFrame.vue'
import { useConsoleStore } from './store'

const log = useConsoleStore()
const editor = useEditorStore()
const scroller = useTemplateRef('scroller')

// Follows the output, unless the user has scrolled back.
watch(
  () => log.lines,
  async () => {
    const element = scroller.value
    if (!element || element.scrollHeight - element.scrollTop - element.clientHeight > 40) return
    await nextTick()
    element.scrollTop = element.scrollHeight
  },
)
</script>

<template>
  <PanelFrame label="Console">
    <p v-if="log.dropped > 0" class="notice">{{ counted(log.dropped, 'earlier line') }} dropped.</p>
    <div ref="scroller" class="lines" role="log" tabindex="0">
      <div v-for="{ id, tone, text, location } in log.lines" :key="id" :class="tone">
        <button v-if="location?.file === log.scriptPath" class="place" @click="editor.reveal(location.line)">
          Line {{ location.line }}
        </button>
        <span v-else-if="location" class="place">{{ location.file }}:{{ location.line }}</span>
        <span>{{ text }}</span>
      </div>
    </div>
  </PanelFrame>
</template>

<style scoped>
.lines {
  flex: 1;
  padding: 0 12px 8px;
  overflow-y: auto;
  contain: strict;
  font: 12px/18px var(--monospace);
  overflow-wrap: anywhere;

  > div {
    min-height: 18px;
  }

  span {
    white-space: pre-wrap;
  }
}

.report {
  color: var(--faint-ink);
}

.stderr,
.warning {
  color: var(--warning);
}

.error {
  color: var(--error);
}

.warning,
.error {
  margin: 3px 0;
  padding-left: 8px;
  border-left: 2px solid;
}

.place {
  margin-right: 1ch;
  padding: 0;
  border: none;
  background: none;
  color: inherit;
  font: inherit;
  font-weight: 600;
}

button.place {
  text-decoration: underline;
  cursor: pointer;
}
</style>
