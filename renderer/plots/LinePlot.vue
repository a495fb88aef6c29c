<script setup lang="ts">
import type uPlot from 'uplot'
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue'
import { formatQuantity } from '../../engine/picture/ticks'
import { fileName } from '../export/names'
import { useExportStore } from '../export/store'
import { useSettingsStore } from '../shell/settings'
import IconButton from '../widgets/IconButton.vue'
import { useSize } from '../widgets/size'
import { chartData, createChart, curveColour, isOrdered, type Axes } from './chart'
import { csvOf, type Curve } from './curves'

/** `extra` curves go into the CSV, but are not drawn. */
const props = defineProps<{ title: string; curves: readonly Curve[]; axes: Axes; extra?: readonly Curve[] }>()
const settings = useSettingsStore()
const exports = useExportStore()
const area = useTemplateRef('area')
const size = useSize(area)
/** The time and the values under the cursor. */
const pointed = shallowRef<(number | undefined)[]>()
let chart: uPlot | undefined

const shown = computed(() => (pointed.value?.slice(1) ?? props.curves.map(({ values }) => values.at(-1))).map(format))
/** What a chart cannot change once it is made. */
const shape = computed(() =>
  JSON.stringify([props.curves.map((curve) => [curve.name, isOrdered(curve)]), props.axes, settings.dark]),
)

function format(value: number | undefined): string {
  return value === undefined ? '' : formatQuantity(value, 6)
}

function point(row: number | undefined): void {
  const read = (value: number | null | undefined, column: number): number | undefined =>
    value === null || value === undefined
      ? undefined
      : (column ? props.axes.logY : props.axes.logX)
        ? 10 ** value
        : value
  pointed.value = row === undefined ? undefined : chart?.data.map((values, column) => read(values[row], column))
}

watch(
  [shape, size, () => props.curves],
  ([nowShape, nowSize], [oldShape, oldSize]) => {
    if (!area.value || nowSize.width === 0) return
    if (!chart || nowShape !== oldShape || oldSize.width === 0) {
      chart?.destroy()
      chart = createChart(area.value, props.curves, props.axes, settings.palette, point)
    } else if (nowSize !== oldSize) chart.setSize(nowSize)
    chart.setData(chartData(props.curves, props.axes))
  },
  { flush: 'post' },
)
onBeforeUnmount(() => chart?.destroy())

function save(): void {
  void exports.exportFile(
    `${fileName(props.title)}.csv`,
    csvOf(props.axes.xLabel, [...(props.extra ?? []), ...props.curves], props.axes.categories),
  )
}
</script>

<template>
  <div class="line-plot" role="group" :aria-label="title">
    <div class="line">
      <strong class="clipped" :title="title">{{ title }}</strong>
      <span class="spacer faint clipped">{{
        pointed && `at ${axes.categories?.[pointed[0] ?? -1] ?? format(pointed[0])}`
      }}</span>
      <IconButton icon="export" label="Export as CSV" class="faint" @click="save" />
      <slot />
    </div>
    <div class="line keys">
      <span v-for="({ name }, index) in curves" :key="name" class="key">
        <i :style="{ borderColor: curveColour(index), borderTopStyle: index % 2 ? 'dashed' : 'solid' }" />
        <span v-if="name !== title" class="faint">{{ name }}</span>
        {{ shown[index] }}
      </span>
    </div>
    <div class="frame"><div ref="area" class="area" /></div>
  </div>
</template>

<style scoped>
.line-plot {
  display: flex;
  flex-direction: column;
  min-width: 0;
  font-size: 12px;
}

strong {
  font-weight: 600;
}

.keys {
  flex-wrap: wrap;
  gap: 0 12px;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
}

.key {
  display: flex;
  align-items: center;
  gap: 5px;
  white-space: nowrap;

  i {
    width: 14px;
    border-top-width: 2px;
  }
}

.frame {
  position: relative;
  flex: 1;
}

.area {
  position: absolute;
  inset: 0;
  overflow: hidden;

  :deep(.u-select) {
    background: var(--wash);
  }
}
</style>
