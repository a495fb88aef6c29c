<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef, watchPostEffect } from 'vue'
import type { FigureFrame } from '../../engine/figure/frame'
import { boxOutline, planeOutline } from './axes'
import AxisTicks from './AxisTicks.vue'
import { panned, rotated, zoomed } from './navigation'
import { forget, requestPaint } from './paint-queue'
import { HOME, type Pixel, type Projection, type View } from './projection'
import { visibleWalls } from './walls'

const KEY_STEPS: Record<string, Pixel> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
}

const props = defineProps<{ frame: FigureFrame; projection: Projection }>()
const emit = defineEmits<{ navigate: [view: View] }>()
const canvas = useTemplateRef('canvas')

const outline = computed(() =>
  props.frame.dim === 2 ? planeOutline(props.projection) : boxOutline(props.projection, visibleWalls(props.frame)),
)
const placement = computed(() =>
  Object.fromEntries(Object.entries(props.projection.plot).map(([side, pixels]) => [side, `${pixels}px`])),
)

watchPostEffect(() => {
  const { frame, projection } = props
  const target = canvas.value
  if (target) requestPaint(target, (painter) => painter.paint(frame, projection, target))
})
onBeforeUnmount(() => canvas.value && forget(canvas.value))

function move(step: Pixel, { shiftKey }: PointerEvent | KeyboardEvent): void {
  emit('navigate', (props.frame.dim === 3 && !shiftKey ? rotated : panned)(props.projection, step))
}

let pointer: Pixel = [0, 0]

function grab(event: PointerEvent): void {
  pointer = [event.clientX, event.clientY]
  canvas.value?.setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if (!canvas.value?.hasPointerCapture(event.pointerId)) return
  move([event.clientX - pointer[0], event.clientY - pointer[1]], event)
  pointer = [event.clientX, event.clientY]
}

function wheel(event: WheelEvent): void {
  // The plain wheel scrolls the panel. A pinch arrives as the wheel with Ctrl.
  if (!event.ctrlKey && !event.metaKey) return
  event.preventDefault()
  const { width, height } = props.projection.plot
  const anchor: Pixel = [event.offsetX - width / 2, event.offsetY - height / 2]
  emit('navigate', zoomed(props.projection, Math.exp(-event.deltaY / 300), anchor))
}

function press(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey) return
  if (event.key in KEY_STEPS) move(KEY_STEPS[event.key], event)
  else if ('+=-'.includes(event.key)) emit('navigate', zoomed(props.projection, event.key === '-' ? 0.8 : 1.25))
  else if (event.key === '0') emit('navigate', HOME)
  else return
  event.preventDefault()
}
</script>

<template>
  <div class="plot">
    <canvas
      ref="canvas"
      tabindex="0"
      role="img"
      :aria-label="frame.title || 'Figure'"
      :class="{ movable: frame.dim === 3 || projection.view.zoom > 1 }"
      :style="placement"
      @pointerdown.left="grab"
      @pointermove="drag"
      @wheel="wheel"
      @keydown="press"
      @dblclick="emit('navigate', HOME)"
    />
    <svg :width="projection.width" :height="projection.height" :overflow="frame.dim === 2 ? 'visible' : 'hidden'">
      <path :d="outline.edges.map(([from, to]) => `M${from}L${to}`).join('')" />
      <AxisTicks v-for="axis in outline.axes" :key="axis.name" :axis="axis" italic />
    </svg>
  </div>
</template>

<style scoped>
.plot {
  position: relative;
}

canvas {
  position: absolute;
  touch-action: none;
}

.movable {
  cursor: grab;
}

svg {
  position: relative;
  display: block;
  pointer-events: none;
}

path {
  stroke: currentColor;
  stroke-linecap: square;
}
</style>
