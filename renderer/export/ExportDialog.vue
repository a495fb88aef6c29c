<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useTemplateRef, watchPostEffect } from 'vue'
import type { Pixel } from '../../engine/picture/projection'
import { counted } from '../../engine/support/format'
import { host } from '../host'
import ModalDialog from '../widgets/ModalDialog.vue'
import { drawImage, pngOf, type Background } from './image'
import { fileName } from './names'
import { MAX_PIXELS, useExportStore, usualSize, type ExportSubject } from './store'

const LEAST_PIXELS = 50
const PREVIEW: Pixel = [460, 320]

const { subject } = defineProps<{ subject: ExportSubject }>()
const emit = defineEmits<{ close: [] }>()
const exports = useExportStore()
const preview = useTemplateRef('preview')
const { frame, series, settings } = subject
const size = ref(usualSize(frame))
const background = ref<Background>('white')
/** The share of the work that is done, while there is some. */
const progress = ref<number>()
let closed = false

const valid = computed(() =>
  size.value.every((pixels) => Number.isInteger(pixels) && pixels >= LEAST_PIXELS && pixels <= MAX_PIXELS),
)
const unready = computed(() => !valid.value || progress.value !== undefined)
const render = (shown = frame): Promise<Uint8Array> => pngOf(drawImage(shown, settings, size.value, background.value))

watchPostEffect(() => {
  if (!preview.value || !valid.value) return
  const shrink = Math.min(PREVIEW[0] / size.value[0], PREVIEW[1] / size.value[1])
  const [width, height] = size.value.map((pixels) => Math.ceil(pixels * shrink * devicePixelRatio))
  Object.assign(preview.value, { width, height }).style.width = `${width / devicePixelRatio}px`
  preview.value.getContext('2d')?.drawImage(drawImage(frame, settings, [width, height], background.value), 0, 0)
})
onBeforeUnmount(() => (closed = true))

/** Closes the dialog where the work gives true. */
async function attempt(work: () => Promise<boolean>): Promise<void> {
  progress.value = 0
  try {
    if (await work()) emit('close')
  } finally {
    progress.value = undefined
  }
}

const save = (): Promise<void> =>
  attempt(async () => exports.exportFile(`${fileName(frame.title)}.png`, await render()))
const copy = (): Promise<void> => attempt(() => exports.copy(subject, size.value, background.value).then(() => true))

async function saveFrames(): Promise<boolean> {
  const folder = await host.exportFolder(`${fileName(frame.title.replace(/(^|, )t = .*/, ''))}-frames`)
  for (const [index, shown] of series.entries()) {
    const name = `frame-${String(index + 1).padStart(4, '0')}.png`
    if (!folder || closed || !(await host.exportIntoFolder(name, await render(shown)))) return false
    progress.value = (index + 1) / series.length
  }
  return exports.report(folder)
}
</script>

<template>
  <ModalDialog title="Export figure" @close="emit('close')">
    <div class="body">
      <div class="preview" :style="{ width: `${PREVIEW[0]}px`, height: `${PREVIEW[1]}px` }">
        <canvas ref="preview" :class="background" role="img" aria-label="Preview" />
      </div>
      <fieldset :disabled="progress !== undefined">
        <label v-for="(name, side) in ['Width', 'Height']" :key="name">
          {{ name }}, in pixels
          <input
            v-model.number="size[side]"
            class="field"
            type="number"
            :autofocus="side === 0"
            :min="LEAST_PIXELS"
            :max="MAX_PIXELS"
          />
        </label>
        <div class="line">
          <button
            v-for="factor in [1, 2, 4]"
            :key="factor"
            class="control"
            :aria-pressed="size.every((pixels, side) => pixels === factor * frame.size[side])"
            @click="size = [factor * frame.size[0], factor * frame.size[1]]"
          >
            {{ factor }}×
          </button>
        </div>
        <label>
          Background
          <select v-model="background" class="field">
            <option value="white">White</option>
            <option value="dark">Dark</option>
            <option value="transparent">Transparent</option>
          </select>
        </label>
        <span v-if="valid" class="faint">Text and lines grow with the image.</span>
        <span v-else class="error" role="alert"
          >Each side must be a whole number from {{ LEAST_PIXELS }} to {{ MAX_PIXELS }}.</span
        >
      </fieldset>
    </div>
    <template #actions>
      <progress v-if="progress" :value="progress" aria-label="Export" />
      <span class="spacer" />
      <button class="control" :disabled="unready" @click="copy">Copy</button>
      <button v-if="series.length > 1" class="control" :disabled="unready" @click="attempt(saveFrames)">
        Save {{ counted(series.length, 'frame') }}…
      </button>
      <button class="control primary" :disabled="unready" @click="save">Save PNG…</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.body {
  display: flex;
  gap: 18px;
  padding: 16px;
  overflow: auto;
}

.preview {
  display: grid;
  place-content: center;
}

canvas {
  outline: 1px solid var(--rule);
}

.transparent {
  background: repeating-conic-gradient(#ffffff 0 25%, #e6e8ed 0 50%) 0 0 / 16px 16px;
}

fieldset,
label {
  display: flex;
  flex-direction: column;
  gap: 3px;
}

fieldset {
  gap: 12px;
  width: 150px;
  min-width: 0;
  margin: 0;
  padding: 0;
  border: none;
  font-size: 12px;
}
</style>
