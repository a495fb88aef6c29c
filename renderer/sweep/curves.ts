// One result of a sweep against one of its parameters.
import type { SweepTable } from '../../engine/results/sweep'
import { showValue } from '../../engine/script/parameter'
import type { Curve } from '../plots/curves'

/** Values that span this factor are better seen on a logarithmic axis. */
const WIDE_SPAN = 50

export interface SweepCurves {
  /** One for each combination of the other parameters. */
  curves: Curve[]
  /** Where the parameter is no number: its values, for which the curves have 0, 1, 2 and so on. */
  categories?: string[]
}

export function curvesOf({ parameters, results, rows }: SweepTable, parameter: string, result: string): SweepCurves {
  const [across, up] = [parameters.indexOf(parameter), results.indexOf(result)]
  const points = rows.flatMap((row) => {
    const [x, y] = [row.parameters[across], row.results[up]]
    return x === null || y === null ? [] : { x, y, others: row.parameters }
  })
  const numeric = points.every(({ x }) => typeof x === 'number')
  const categories = numeric ? undefined : [...new Set(points.map(({ x }) => showValue(x)))]
  const varies = parameters.map(
    (_, at) => at !== across && points.some(({ others }) => others[at] !== points[0].others[at]),
  )

  const curves = new Map<string, { name: string; times: number[]; values: number[] }>()
  const placed = points.map((point) => ({ ...point, x: categories?.indexOf(showValue(point.x)) ?? Number(point.x) }))
  for (const { x, y, others } of placed.sort((a, b) => a.x - b.x)) {
    const facts = others.flatMap((value, at) =>
      varies[at] ? `${parameters[at]} = ${showValue(value ?? 'default')}` : [],
    )
    const name = facts.join(', ') || result
    const curve = curves.get(name) ?? { name, times: [], values: [] }
    curve.times.push(x)
    curve.values.push(y)
    curves.set(name, curve)
  }
  return { curves: [...curves.values()], categories }
}

export function allPositive(values: readonly number[]): boolean {
  return !values.some((value) => value <= 0)
}

export function spansWidely(values: readonly number[]): boolean {
  const finite = values.filter(Number.isFinite).sort((a, b) => a - b)
  return finite[0] > 0 && finite[finite.length - 1] >= WIDE_SPAN * finite[0]
}
