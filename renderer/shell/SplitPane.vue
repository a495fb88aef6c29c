<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'

const props = defineProps<{ direction: 'row' | 'column'; initial: number; label: string }>()
const root = useTemplateRef('root')
/** The first pane's share. */
const share = ref(props.initial)
const sideBySide = computed(() => props.direction === 'row')

function resize(wanted: number): void {
  share.value = Math.min(Math.max(wanted, 0.12), 0.88)
}

function grab(event: PointerEvent): void {
  ;(event.target as Element).setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if (!root.value || !(event.target as Element).hasPointerCapture(event.pointerId)) return
  const { left, top, width, height } = root.value.getBoundingClientRect()
  resize(sideBySide.value ? (event.clientX - left) / width : (event.clientY - top) / height)
}
</script>

<template>
  <div ref="root" class="split" :style="{ flexDirection: direction }">
    <div class="pane" :style="{ flexGrow: share * 100 }"><slot name="first" /></div>
    <div
      class="sash"
      role="separator"
      tabindex="0"
      :style="{ cursor: sideBySide ? 'col-resize' : 'row-resize' }"
      :aria-label="label"
      :aria-orientation="sideBySide ? 'vertical' : 'horizontal'"
      :aria-valuenow="Math.round(share * 100)"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @dblclick="resize(initial)"
      @keydown.left.up="resize(share - 0.02)"
      @keydown.right.down="resize(share + 0.02)"
    />
    <div class="pane" :style="{ flexGrow: (1 - share) * 100 }"><slot name="second" /></div>
  </div>
</template>

<style scoped>
.split {
  display: flex;
  height: 100%;
}

.pane {
  flex-basis: 0;
  min-width: 0;
  min-height: 0;
}

.sash {
  position: relative;
  z-index: 1;
  flex: 0 0 1px;
  outline: none;
  background: var(--rule);

  /* Wider to the pointer than to the eye. */
  &::after {
    position: absolute;
    inset: -3px;
    content: '';
  }

  &:hover,
  &:focus-visible {
    box-shadow: 0 0 0 1px var(--accent);
    background: var(--accent);
  }
}
</style>
