// A uPlot chart with the same ticks as the figures', so that it reads well at any magnitude.
import uPlot from 'uplot'
import type { Palette } from '../../engine/picture/marks'
import { isConstant, logScaleBetween, scaleBetween, type Scale } from '../../engine/picture/ticks'
import { isRising, tabulate, type Curve } from './curves'

/** After Okabe and Ito, for readers who confuse red and green. */
const COLOURS = ['#2b83d6', '#e0730b', '#0fa67d', '#cc67a7', '#b39b00', '#56b4e9', '#8e7cc3']
const FONT = '11px system-ui, sans-serif'
/** Fewer points than this are marked. */
const SPARSE = 40

export interface Axes {
  xLabel: string
  logX?: boolean
  logY?: boolean
  /** The horizontal axis counts something. */
  wholeX?: boolean
  /** What 0, 1, 2 and so on stand for along the horizontal axis. */
  categories?: readonly string[]
}

export const curveColour = (index: number): string => COLOURS[index % COLOURS.length]

/** A logarithmic axis is a linear one of logarithms. What has no place on its axis is a gap. */
export function chartData(curves: readonly Curve[], { logX, logY }: Axes): uPlot.AlignedData {
  const { times, columns } = tabulate(curves, true)
  const placed = (value: number | undefined, log?: boolean): number | null | undefined => {
    const place = log && value !== undefined ? Math.log10(value) : value
    return place === undefined || Number.isFinite(place) ? place : null
  }
  const first = logX ? times.filter((time) => time <= 0).length : 0
  const xs = times.slice(first).map((time) => placed(time, logX) ?? 0)
  return [xs, ...columns.map((column) => column.slice(first).map((value) => placed(value, logY)))]
}

/** Sorting would join the points of a curve that doubles back in another order than it ran. */
export function isOrdered({ times }: Curve): boolean {
  return isRising(times) || isRising(times.map((time) => -time))
}

function padded(low: number | null, high: number | null, share: number): uPlot.Range.MinMax {
  if (low === null || high === null) return [0, 1]
  const margin = isConstant(low, high) ? Math.abs(high) / 10 || 1 : share * (high - low)
  return [low - margin, high + margin]
}

export function createChart(
  element: HTMLElement,
  curves: readonly Curve[],
  axes: Axes,
  palette: Palette,
  onCursor: (row: number | undefined) => void,
): uPlot {
  const axis = (key: 'x' | 'y', log: boolean | undefined, pixels: number): uPlot.Axis => {
    const categories = key === 'x' ? axes.categories : undefined
    let scale: Scale = { ticks: [], note: '' }
    return {
      stroke: palette.faint,
      font: FONT,
      labelFont: FONT,
      labelSize: 16,
      gap: 2,
      grid: { stroke: `${palette.grid}55`, width: 1 },
      ticks: { stroke: palette.grid, width: 1, size: 4 },
      size: (_chart, labels) =>
        key === 'x' ? 20 : 12 + 6.8 * Math.max(3, ...(labels ?? []).map(({ length }) => length)),
      label: () => (key === 'x' ? `${axes.xLabel}${scale.note && ` (${scale.note})`}` : scale.note),
      splits(chart, _index, low, high) {
        if (categories) return [...categories.keys()]
        const fitting = (key === 'x' ? chart.width : chart.height) / pixels
        const intervals = key === 'x' && axes.wholeX ? Math.min(fitting, high - low) : fitting
        scale = log ? logScaleBetween(10 ** low, 10 ** high, intervals) : scaleBetween(low, high, intervals)
        return scale.ticks.map(({ fraction }) => low + fraction * (high - low))
      },
      values: () => (categories ? [...categories] : scale.ticks.map(({ label }) => label)),
    }
  }
  const series = curves.map((curve, index): uPlot.Series => {
    const [stroke, joined] = [curveColour(index), isOrdered(curve)]
    const sparse = (chart: uPlot): boolean => chart.data[0].length < SPARSE || curve.times.length < 3
    return {
      stroke,
      width: joined ? 1.5 : 0,
      dash: index % 2 ? [6, 4] : undefined,
      points: { show: (chart) => !joined || sparse(chart), size: 5, fill: stroke },
    }
  })
  const options: uPlot.Options = {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false },
    scales: {
      x: {
        time: false,
        range(_chart, low, high) {
          if (axes.categories) return [-0.5, axes.categories.length - 0.5]
          return axes.wholeX && high - low < 2 ? [low - 1, high + 1] : padded(low, high, 0.01)
        },
      },
      y: { range: (_chart, low, high) => padded(low, high, 0.06) },
    },
    axes: [axis('x', axes.logX, 80), axis('y', axes.logY, 36)],
    series: [{}, ...series],
    hooks: { setCursor: [({ cursor }) => onCursor(cursor.idx ?? undefined)] },
  }
  return new uPlot(options, chartData(curves, axes), element)
}
