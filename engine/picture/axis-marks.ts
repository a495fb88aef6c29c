import { textWidth, type Mark, type Palette } from './marks'
import type { Axis } from './outline'
import type { Pixel } from './projection'
import { logScaleBetween, scaleBetween } from './ticks'

const TICK_LENGTH = 4
const LABEL_SIZE = 11

/** The ticks, their labels and the name. `role` tells one axis's marks from another's. */
export function axisMarks(axis: Axis, role: string, { ink }: Palette): Mark[] {
  const { from, to, outward, range } = axis
  const upright = Math.abs(outward[0]) > 0.95
  const length = Math.hypot(to[0] - from[0], to[1] - from[1])
  const between = axis.log ? logScaleBetween : scaleBetween
  const dense = between(...range, length / 36)
  const widest = Math.max(0, ...dense.ticks.map(({ label }) => textWidth(label, LABEL_SIZE)))
  const { ticks, note } = upright ? dense : between(...range, length / Math.max(widest + 16, 36))

  const beside = (fraction: number, distance: number): Pixel =>
    from.map((start, k) => start + (to[k] - start) * fraction + outward[k] * distance) as Pixel
  /** How far a label reaches from its middle, in the outward direction. */
  const reach = (text: string): number =>
    (Math.abs(outward[0]) * textWidth(text, LABEL_SIZE) + Math.abs(outward[1]) * (LABEL_SIZE + 1)) / 2
  const labels = 2 * Math.max(0, ...ticks.map(({ label }) => reach(label)))

  return [
    {
      kind: 'lines',
      paths: ticks.map(({ fraction }) => [beside(fraction, 0), beside(fraction, TICK_LENGTH)]),
      colour: ink,
      width: 1,
    },
    ...ticks.map(({ fraction, label }): Mark => {
      const at = beside(fraction, TICK_LENGTH + 4 + reach(label))
      return { kind: 'text', role: `tick ${role}`, text: label, at, size: LABEL_SIZE, colour: ink }
    }),
    {
      kind: 'text',
      role: `name ${role}`,
      text: note ? `${axis.name} (${note})`.trim() : axis.name,
      at: beside(0.5, TICK_LENGTH + labels + (upright ? 18 : 15)),
      size: 12,
      colour: ink,
      style: role === axis.name && !note ? 'italic' : undefined,
      upright: upright && note !== '',
    },
  ]
}
