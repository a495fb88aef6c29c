<script setup lang="ts">
// One figure, with its tools: the probe, the profile, the layers' settings and export.
import { computed, onBeforeUnmount, ref, shallowRef, useTemplateRef } from 'vue'
import type { FigureFrame, Point3 } from '../../engine/picture/frame'
import type { Mark } from '../../engine/picture/marks'
import { captionHeight, layOut, withSettings } from '../../engine/picture/picture'
import { probe, profile } from '../../engine/picture/probe'
import { HOME, type Pixel } from '../../engine/picture/projection'
import type { Part } from '../../engine/picture/scene/parts'
import { Stage } from '../../engine/picture/scene/stage'
import { AXES } from '../../engine/support/format'
import { useDocumentStore } from '../document/store'
import { useExportStore, type ExportSubject } from '../export/store'
import LinePlot from '../plots/LinePlot.vue'
import { useSettingsStore } from '../shell/settings'
import IconButton from '../widgets/IconButton.vue'
import { useSize } from '../widgets/size'
import LayerSettings from './LayerSettings.vue'
import PictureCanvas from './PictureCanvas.vue'
import ProbeTip from './ProbeTip.vue'
import { LEAST_HEIGHT, TOOLS_HEIGHT } from './rooms'

const DRAWER_MARGINS = 24

/** `room` is for the plot and its axes, and `sight` the height in view.
 `series` gives all the figure's frames, and `viewKey` names its settings. */
const props = defineProps<{
  frame: FigureFrame
  viewKey: string
  room: Pixel
  sight: number
  series?: () => FigureFrame[]
}>()
const model = useDocumentStore()
const theme = useSettingsStore()
const exports = useExportStore()
const root = useTemplateRef('root')
const drawerSize = useSize(useTemplateRef('drawer'))
const stage = new Stage()
const pointer = shallowRef<Pixel>()
const tool = ref<'layers' | 'profile'>()
/** In the scene, so that it follows the view. */
const line = shallowRef<{ ends: Point3[]; done: boolean }>()

const settings = computed(() => model.views[props.viewKey])
const layers = computed(() => settings.value?.layers)
const styled = computed(() => withSettings(props.frame, { layers: layers.value }))
/** The plot gives way to a drawer, as far as it must for both to be in sight. */
const plotRoom = computed((): Pixel => {
  const [width, height] = props.room
  const left =
    props.sight -
    captionHeight(styled.value) -
    TOOLS_HEIGHT -
    (tool.value ? drawerSize.value.height + DRAWER_MARGINS : 0)
  return [width, tool.value ? Math.min(height, Math.max(left, LEAST_HEIGHT)) : height]
})
const picture = computed(() => layOut(styled.value, settings.value?.view, plotRoom.value, theme.palette))
/** Computed only when it is painted or probed, which frames that come too fast never are. */
const scene = computed(() => stage.parts(styled.value, picture.value.projection, theme.palette))
const parts = (): Part[] => scene.value
const moved = computed(() => JSON.stringify(picture.value.projection.view) !== JSON.stringify(HOME))
const reading = computed(
  () => pointer.value && probe(picture.value, props.frame.dim === 3 ? parts() : [], pointer.value),
)

const ends = computed(() =>
  tool.value === 'profile' ? line.value?.ends.map((end) => picture.value.projection.toPixel(end)) : undefined,
)
const lineMarks = computed((): Mark[] | undefined => {
  const paths = ends.value && [ends.value]
  const [x, y] = ends.value?.[0] ?? [0, 0]
  return (
    paths && [
      { kind: 'lines', paths, colour: '#ffffff', width: 3.5 },
      {
        kind: 'lines',
        paths: [
          ...paths,
          [
            [x - 2, y - 2],
            [x + 2, y - 2],
            [x + 2, y + 2],
            [x - 2, y + 2],
            [x - 2, y - 2],
          ],
        ],
        colour: '#c8102e',
        width: 1.5,
      },
    ]
  )
})
const section = computed(() => {
  if (!ends.value || (!line.value?.done && props.frame.dim === 3)) return undefined
  const { distances: times, positions, curves } = profile(picture.value, parts(), ends.value[0], ends.value[1])
  const extra = AXES.slice(0, props.frame.dim).map((name, axis) => ({
    name,
    times,
    values: positions.map((point) => point[axis]),
  }))
  return curves.length > 0
    ? { curves: curves.map(({ label, values }) => ({ name: label, times, values })), extra }
    : undefined
})

function draw(from: Pixel, to: Pixel, done: boolean): void {
  line.value = { ends: [from, to].map((pixel) => picture.value.projection.fromPixel(pixel)), done }
}

function toggle(name: 'layers' | 'profile'): void {
  tool.value = tool.value === name ? undefined : name
  if (tool.value !== 'profile' || line.value) return
  // A first line needs no mouse: down the middle.
  const { left, top, width, height } = picture.value.projection.plot
  draw([left + width / 2, top], [left + width / 2, top + height], true)
}

const subject = (): ExportSubject => ({
  frame: props.frame,
  series: props.series?.() ?? [props.frame],
  settings: settings.value ?? {},
})
onBeforeUnmount(exports.offer(subject, () => root.value))
</script>

<template>
  <figure
    ref="root"
    :style="{ width: `${room[0]}px` }"
    @focusin="exports.favour(subject)"
    @keydown.esc="tool = undefined"
  >
    <div class="tools line" :class="{ active: tool }">
      <IconButton
        v-if="moved"
        icon="home"
        label="Reset view"
        @click="model.setView(viewKey, { ...settings, view: undefined })"
      />
      <IconButton
        icon="layers"
        label="Layers and colours"
        :aria-pressed="tool === 'layers'"
        @click="toggle('layers')"
      />
      <IconButton
        icon="graph-line"
        label="Line profile"
        :aria-pressed="tool === 'profile'"
        @click="toggle('profile')"
      />
      <IconButton icon="copy" label="Copy image" @click="exports.copy(subject())" />
      <IconButton icon="export" label="Export figure" @click="exports.openDialog(subject())" />
    </div>
    <PictureCanvas
      :picture="picture"
      :parts="parts"
      :label="frame.title || 'Figure'"
      :extra="lineMarks"
      :drawing="tool === 'profile'"
      @navigate="model.setView(viewKey, { ...settings, view: $event })"
      @hover="pointer = $event"
      @draw="draw"
    >
      <ProbeTip v-if="pointer && reading?.values.length" :reading="reading" :pixel="pointer" :picture="picture" />
    </PictureCanvas>
    <div v-if="tool" ref="drawer" class="drawer">
      <LayerSettings
        v-if="tool === 'layers'"
        :frame="frame"
        :series="series"
        :settings="layers ?? {}"
        @change="model.setView(viewKey, { ...settings, layers: $event })"
      />
      <template v-else>
        <LinePlot
          v-if="section"
          class="profile"
          title="Profile"
          :curves="section.curves"
          :extra="section.extra"
          :axes="{ xLabel: 'distance' }"
        />
        <p class="faint">
          {{ section ? 'Drag across the figure for another line.' : 'Drag a line across something that has values.' }}
        </p>
      </template>
    </div>
  </figure>
</template>

<style scoped>
figure {
  position: relative;
  flex: none;
  margin: 0;
  font-size: 12px;
}

.tools {
  gap: 0;
  justify-content: flex-end;
  height: 22px;
  padding-right: 8px;
  color: var(--faint-ink);
  opacity: 0.45;
}

figure:hover .tools,
figure:focus-within .tools,
.tools.active {
  opacity: 1;
}

.drawer {
  margin: 4px 6px;
  padding: 6px 10px;
  border: 1px solid var(--rule);
  border-radius: 6px;

  p {
    margin: 0;
    font-size: 11px;
  }
}

.profile {
  height: 170px;
}
</style>
