<script setup lang="ts">
// A picture that can be zoomed, panned and turned: its plot on a canvas, under its marks.
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue'
import type { Mark } from '../../engine/picture/marks'
import type { Picture } from '../../engine/picture/picture'
import { HOME, type Pixel } from '../../engine/picture/projection'
import type { Part } from '../../engine/picture/scene/parts'
import type { View } from '../../engine/picture/settings'
import MarkList from '../painting/MarkList.vue'
import { forget, requestPaint } from '../painting/paint-queue'
import { paint } from '../painting/painter'
import { panned, rotated, zoomed } from './navigation'
import { useFiguresStore } from './store'

const KEY_STEPS: Record<string, Pixel> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
}
/** A press that moves less is a click. */
const CLICK_PIXELS = 4

/** With `drawing`, a drag draws rather than moves. */
const props = defineProps<{ picture: Picture; parts: () => Part[]; label: string; extra?: Mark[]; drawing?: boolean }>()
const emit = defineEmits<{
  navigate: [view: View]
  hover: [pixel: Pixel | undefined]
  pick: [pixel: Pixel]
  draw: [from: Pixel, to: Pixel, done: boolean]
}>()
const figures = useFiguresStore()
const canvas = useTemplateRef('canvas')
const failure = ref<string>()
let press: { from: Pixel; last: Pixel; moved: boolean } | undefined

const placement = computed(() =>
  Object.fromEntries(Object.entries(props.picture.projection.plot).map(([side, pixels]) => [side, `${pixels}px`])),
)

function repaint(target: HTMLCanvasElement): void {
  try {
    paint(props.parts(), props.picture.projection, devicePixelRatio, target)
    failure.value = undefined
  } catch (error) {
    // The last frame must not stand under this one's colour bar.
    target.width = 0
    failure.value = `This figure could not be drawn: ${(error as Error).message}`
  }
}

watch(
  [canvas, () => props.picture, () => figures.paintings],
  ([target]) => target && requestPaint(target, () => repaint(target)),
  { flush: 'post' },
)
onBeforeUnmount(() => canvas.value && forget(canvas.value))

function pixelOf({ clientX, clientY }: MouseEvent): Pixel {
  const { left, top } = (canvas.value as HTMLElement).getBoundingClientRect()
  const { plot } = props.picture.projection
  return [plot.left + clientX - left, plot.top + clientY - top]
}

function move(step: Pixel, { shiftKey }: PointerEvent | KeyboardEvent): void {
  emit('navigate', (props.picture.frame.dim === 3 && !shiftKey ? rotated : panned)(props.picture.projection, step))
}

function grab(event: PointerEvent): void {
  press = { from: pixelOf(event), last: pixelOf(event), moved: false }
  canvas.value?.setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  const pixel = pixelOf(event)
  if (!press) return emit('hover', pixel)
  press.moved ||= Math.hypot(pixel[0] - press.from[0], pixel[1] - press.from[1]) >= CLICK_PIXELS
  if (!press.moved) return
  emit('hover', undefined)
  if (props.drawing && !event.shiftKey) emit('draw', press.from, pixel, false)
  else move([pixel[0] - press.last[0], pixel[1] - press.last[1]], event)
  press.last = pixel
}

function release(event: PointerEvent): void {
  if (press && !press.moved) emit('pick', press.from)
  else if (press && props.drawing && !event.shiftKey) emit('draw', press.from, pixelOf(event), true)
  press = undefined
}

function wheel(event: WheelEvent): void {
  // The plain wheel scrolls the panel. A pinch arrives as the wheel with Ctrl.
  if (!event.ctrlKey && !event.metaKey) return
  event.preventDefault()
  const { projection } = props.picture
  const anchor: Pixel = [event.offsetX - projection.plot.width / 2, event.offsetY - projection.plot.height / 2]
  emit('navigate', zoomed(projection, Math.exp(-event.deltaY / 300), anchor))
}

function type(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey) return
  if (event.key in KEY_STEPS) move(KEY_STEPS[event.key], event)
  else if ('+=-'.includes(event.key)) emit('navigate', zoomed(props.picture.projection, event.key === '-' ? 0.8 : 1.25))
  else if (event.key === '0') emit('navigate', HOME)
  else return
  event.preventDefault()
}
</script>

<template>
  <div class="picture">
    <canvas
      ref="canvas"
      tabindex="0"
      role="img"
      :aria-label="label"
      :class="{ movable: !drawing && (picture.frame.dim === 3 || picture.projection.view.zoom > 1) }"
      :style="placement"
      @pointerdown.left="grab"
      @pointermove="drag"
      @pointerup="release"
      @pointercancel="press = undefined"
      @pointerleave="emit('hover', undefined)"
      @wheel="wheel"
      @keydown="type"
      @dblclick="emit('navigate', HOME)"
    />
    <svg :width="picture.width" :height="picture.height">
      <MarkList :marks="picture.marks" />
      <g v-if="extra" class="extra"><MarkList :marks="extra" /></g>
    </svg>
    <p v-if="failure" class="error failure" role="alert" :style="placement">{{ failure }}</p>
    <slot />
  </div>
</template>

<style scoped>
.picture {
  position: relative;
  font-variant-numeric: tabular-nums;
  user-select: none;
}

canvas,
.failure {
  position: absolute;
}

canvas {
  cursor: crosshair;
  touch-action: none;
}

.movable {
  cursor: grab;
}

svg {
  position: relative;
  display: block;
  overflow: visible;
  pointer-events: none;
}
</style>
