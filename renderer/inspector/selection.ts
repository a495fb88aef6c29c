// What the user has picked in the mesh, and the code that picks the same.
import type { Pixel, Projection } from '../../engine/picture/projection'
import { showValue } from '../../engine/script/parameter'
import { AXES } from '../../engine/support/format'
import { WALLS, type Nodes, type Wall } from './nodes'

export type Selection =
  | { kind: 'node'; node: number }
  | { kind: 'wall'; wall: Wall }
  /** Bounds on the coordinates. An infinite one leaves out no node. */
  | { kind: 'box'; low: number[]; high: number[] }

/** How near a click must be, in pixels. */
const REACH = 14

/** The nearest node; or, just outside the mesh, the wall beside it. */
export function pick(
  nodes: Nodes,
  projection: Projection,
  pixel: Pixel,
  alsoReachable: Iterable<number>,
): Selection | undefined {
  let [nearest, least] = [-1, Infinity]
  for (const node of [...nodes.reachable(projection), ...alsoReachable]) {
    const [x, y] = nodes.pixel(node, projection)
    const distance = Math.hypot(x - pixel[0], y - pixel[1])
    if (distance < least) [nearest, least] = [node, distance]
  }
  const [clicked, place] = [projection.space.inModel(projection.fromPixel(pixel)), nodes.position(nearest)]
  const beyond = (wall: number): number =>
    ((wall % 2 ? 1 : -1) * (clicked[wall >> 1] - place[wall >> 1]) * projection.scale) / projection.space.unit
  const wall = nodes.mesh.dim === 2 ? nodes.wallsAt(nearest).find((wall) => beyond(wall) > 7) : undefined
  if (wall !== undefined) return { kind: 'wall', wall: WALLS[wall] }
  return nodes.mesh.dim === 2 || least <= 2 * REACH ? { kind: 'node', node: nearest } : undefined
}

/** The smallest box that holds the nodes in sight within a rectangle. */
export function boxAround(nodes: Nodes, projection: Projection, from: Pixel, to: Pixel): Selection | undefined {
  const inside = nodes
    .reachable(projection)
    .filter((node) =>
      nodes
        .pixel(node, projection)
        .every((part, k) => part >= Math.min(from[k], to[k]) && part <= Math.max(from[k], to[k])),
    )
    .map((node) => nodes.position(node))
  if (inside.length === 0) return undefined
  const ends = AXES.slice(0, nodes.mesh.dim).map((_, axis) => {
    const { points, axes } = nodes.mesh.nodes
    const places = points ? points.filter((_, at) => at % 3 === axis) : axes[axis]
    const [least, most] = [Math.min, Math.max].map((end) =>
      inside.reduce((best, point) => end(best, point[axis]), inside[0][axis]),
    )
    const below = places.reduce((best, place) => (place < least && place > best ? place : best), -Infinity)
    const above = places.reduce((best, place) => (place > most && place < best ? place : best), Infinity)
    return [roundBetween(below, least), roundBetween(most, above)]
  })
  return { kind: 'box', low: ends.map(([low]) => low), high: ends.map(([, high]) => high) }
}

/** A short number well between two rows of nodes, so that rounding moves none across it. */
function roundBetween(low: number, high: number): number {
  const middle = (low + high) / 2
  if (!Number.isFinite(middle)) return middle
  const rounded = Array.from({ length: 17 }, (_, digits) => Number(middle.toPrecision(digits + 1)))
  return [0, ...rounded].find((value) => Math.abs(value - middle) <= 0.4 * (high - low)) ?? middle
}

export function nodesIn(nodes: Nodes, selection: Selection): number[] {
  if (selection.kind === 'node') return selection.node < nodes.count ? [selection.node] : []
  if (selection.kind === 'wall') return nodes.onWall(WALLS.indexOf(selection.wall))
  const { low, high } = selection
  const holds = (place: number, axis: number): boolean =>
    axis >= low.length || (place > low[axis] && place < high[axis])
  if (nodes.mesh.nodes.points)
    return Array.from({ length: nodes.count }, (_, node) => node).filter((node) => nodes.position(node).every(holds))
  const rows = nodes.mesh.nodes.axes.map((line, axis) => [...line.keys()].filter((index) => holds(line[index], axis)))
  return nodes.between(
    rows.map((row) => row[0]),
    rows.map((row) => row[row.length - 1]),
  )
}

/** An expression for the index set, on the mesh of the given name. */
export function codeFor(selection: Selection, mesh: string): string {
  if (selection.kind === 'node') return `${mesh}.specialSets.Empty.add(${selection.node})`
  if (selection.kind === 'wall') return `${mesh}.walls('${selection.wall}')`
  const tests = selection.low.map((low, axis) =>
    [
      ...(low > -Infinity ? [`${AXES[axis]} > ${showValue(low)}`] : []),
      ...(selection.high[axis] < Infinity ? [`${AXES[axis]} < ${showValue(selection.high[axis])}`] : []),
    ].join(' && '),
  )
  const names = tests
    .map((test, axis) => (test ? AXES[axis] : ''))
    .join(', ')
    .replace(/(, )+$/, '')
  return names
    ? `${mesh}.nodesWhere(([${names}]) => ${tests.filter(Boolean).join(' && ')})`
    : `${mesh}.nodesWhere(() => true)`
}
