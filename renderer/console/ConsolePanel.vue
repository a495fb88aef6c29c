<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import { counted } from '../../engine/support/format'
import { useRunStore } from '../run/store'
import LineLink from '../widgets/LineLink.vue'
import { useSize } from '../widgets/size'

/** A line may break after any hyphen, which would leave a residual of 4.9e-10 reading as 4.9e-. */
const SMALL_NUMBER = /([\d.]+e-\d+)/

const run = useRunStore()
const scroller = useTemplateRef('scroller')
const size = useSize(scroller)
let following = true

// Follows the output, unless the user has scrolled back.
watch(
  () => run.lines,
  () => {
    const element = scroller.value
    if (element?.clientHeight) following = element.scrollHeight - element.scrollTop - element.clientHeight < 40
  },
)
watch(
  () => [run.lines, size.value],
  () => following && scroller.value?.scrollTo(0, scroller.value.scrollHeight),
  { flush: 'post' },
)
</script>

<template>
  <p v-if="run.dropped.lines > 0" class="notice">{{ counted(run.dropped.lines, 'earlier line') }} dropped.</p>
  <div ref="scroller" class="lines scrolling" role="log" tabindex="0">
    <div v-for="{ id, tone, text, location } in run.lines" :key="id" :class="tone">
      <LineLink v-if="location" class="place" :location="location" />
      <span v-if="tone === 'report'">
        <span v-for="(part, index) in text.split(SMALL_NUMBER)" :key="index" :class="{ whole: index % 2 }">{{
          part
        }}</span>
      </span>
      <span v-else>{{ text }}</span>
    </div>
  </div>
</template>

<style scoped>
.lines {
  padding: 6px 12px;
  contain: strict;
  font: 12px/18px var(--monospace);
  overflow-wrap: anywhere;

  > div {
    min-height: 18px;
  }

  span {
    white-space: pre-wrap;
  }

  .whole {
    white-space: nowrap;
  }
}

.report {
  color: var(--faint-ink);
}

.stderr {
  color: var(--warning);
}

.warning,
.error {
  margin: 3px 0;
  padding-left: 8px;
  border-left: 2px solid;
}

.place {
  margin-right: 1ch;
  color: inherit;
  font-weight: 600;
}

button.place {
  text-decoration: underline;
}
</style>
