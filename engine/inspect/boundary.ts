// A system's conditions as the solver applies them, wall by wall. It never throws on what the solver would refuse.
import type { Boundary } from '../conditions/boundary'
import type { Condition } from '../conditions/condition'
import type { Grid } from '../fem/grid'
import { boundaryWalls, faceOffsets, facesWhere, wallCells, wallNodes, wallsOf, type GridWall } from '../fem/walls'
import { finiteRange } from '../linalg/vectors'
import type { MeshVariable } from '../mesh/mesh-variable'
import { AXES, counted } from '../support/format'
import { loadsOn } from './loads'
import type { BoundaryReport, Stretch, WallReport } from './model'

type Conflict = BoundaryReport['conflicts'][number]

/** The least and the greatest; NaN where any is. */
export function spanOf(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity]
  for (const value of values) {
    low = Math.min(low, value)
    high = Math.max(high, value)
  }
  return [low, high]
}

export function describeBoundary(
  boundary: Boundary,
  variable: MeshVariable,
  gaussPoints: number,
  idOf: (condition: Condition) => number,
): BoundaryReport {
  const { grid } = variable.field.space
  const conflicts: Conflict[] = []
  const inComponent = (component: number): string => (variable.components > 1 ? ` in ${AXES[component]}` : '')
  const held = boundary.held.map((nodes, component) => heldValues(nodes, variable, component, conflicts))

  /** Nodes that belong to a wholly fixed face, and need no mention of their own on the walls that they touch. */
  const onFixedFaces = held.map((values) => {
    const faces = facesWhere(grid, boundaryWalls(grid), (node) => values.has(node))
    return new Set(faces.flatMap(({ wall, cells }) => nodesOf(grid, wall, cells)))
  })
  const fixing = (kind: Stretch['kind'], count: number, nodes: readonly number[], component: number): Stretch[] => {
    if (count === 0) return []
    const covers = ({ sets }: Condition): number => nodes.filter((node) => sets[component]?.has(node)).length
    const holders = boundary.conditions.filter((condition) => condition.kind === 'dirichlet' && covers(condition) > 0)
    const values = spanOf(nodes.map((node) => held[component].get(node) ?? NaN))
    return [{ kind, count, values, conditions: holders.sort((a, b) => covers(b) - covers(a)).map(idOf) }]
  }

  const walls = wallsOf(grid).map((wall): WallReport => {
    const cells = [...wallCells(grid, wall)]
    const offsets = faceOffsets(grid, wall)
    const { loads, byComponent, inflow } = loadsOn(wall, boundary, variable, gaussPoints)
    const components = held.map((values, component): Stretch[] => {
      if (grid.periodic[wall.axis]) return [{ kind: 'periodic', count: cells.length, conditions: [] }]
      const loaded = byComponent[component]
      const faces = { fixed: [] as number[], flux: [] as number[], conflict: [] as number[], natural: [] as number[] }
      for (const cell of cells) {
        const fixed = offsets.every((offset) => values.has(grid.firstNode(cell) + offset))
        faces[loaded.has(cell) ? (fixed ? 'conflict' : 'flux') : fixed ? 'fixed' : 'natural'].push(cell)
      }
      const loading = boundary.loaded
        .filter((faces) => faces.wall.name === wall.name && faces.component === component)
        .map(({ condition }) => idOf(condition))
      const fluxes = (chosen: number[]): number[] => chosen.flatMap((cell) => [...(loaded.get(cell) ?? [])])
      const refuse = (chosen: number[], message: string): void => {
        const where = `${counted(chosen.length, 'face')} of the ${wall.name} wall`
        if (chosen.length > 0)
          conflicts.push({ message: `${message} on ${where}.`, nodes: Int32Array.from(nodesOf(grid, wall, chosen)) })
      }
      refuse(faces.conflict, `Both a value and a flux are given${inComponent(component)}`)
      refuse(
        faces.flux.filter((cell) => !fluxes([cell]).every(Number.isFinite)),
        `The flux is not finite${inComponent(component)}`,
      )

      const pinned = [...wallNodes(grid, wall)].filter((node) => values.has(node) && !onFixedFaces[component].has(node))
      const stretches: Stretch[] = [
        ...fixing('conflict', faces.conflict.length, nodesOf(grid, wall, faces.conflict), component).map((stretch) => ({
          ...stretch,
          conditions: [...stretch.conditions, ...loading],
        })),
        ...fixing('fixed', faces.fixed.length, nodesOf(grid, wall, faces.fixed), component),
        { kind: 'flux', count: faces.flux.length, values: spanOf(fluxes(faces.flux)), conditions: loading },
        { kind: 'natural', count: faces.natural.length, conditions: [] },
        ...fixing('pinned', pinned.length, pinned, component),
      ]
      return stretches.filter(({ count }) => count > 0)
    })
    const given = components[0].every(({ kind }) => kind === 'flux' || kind === 'natural') && variable.components === 1
    return { name: wall.name, faceCount: cells.length, components, loads, inflow: given ? inflow : undefined }
  })

  const onWalls = new Set(boundaryWalls(grid).flatMap((wall) => [...wallNodes(grid, wall)]))
  const interior = held.map((values, component) => {
    const nodes = [...values.keys()].filter((node) => !onWalls.has(node))
    return fixing('pinned', nodes.length, nodes, component)
  })
  return {
    held: held.map((values) => ({ nodes: Int32Array.from(values.keys()), values: Float64Array.from(values.values()) })),
    walls,
    interior: { components: interior },
    conflicts: [...conflicts, ...idleFluxes(boundary)],
  }
}

function nodesOf(grid: Grid, wall: GridWall, cells: Iterable<number>): number[] {
  const offsets = [...faceOffsets(grid, wall)]
  return [...new Set([...cells].flatMap((cell) => offsets.map((offset) => grid.firstNode(cell) + offset)))]
}

/** By node. A periodic twin takes the value of the node that is held. */
function heldValues(
  nodes: Iterable<number>,
  variable: MeshVariable,
  component: number,
  conflicts: Conflict[],
): Map<number, number> {
  const { data, components } = variable
  const { grid } = variable.field.space
  const values = new Map(Array.from(nodes, (node) => [node, data[node * components + component]]))
  const refuse = (message: string, bad: number[]): void => {
    if (bad.length > 0)
      conflicts.push({ message: `${message} at ${counted(bad.length, 'node')}.`, nodes: Int32Array.from(bad) })
  }
  refuse(
    'The fixed value is not finite',
    [...values.keys()].filter((node) => !Number.isFinite(values.get(node))),
  )
  if (!grid.periodic.includes(true)) return values

  const { masters } = grid
  const size = Math.max(...finiteRange(data).map(Math.abs))
  const ofMasters = new Map([...values].reverse().map(([node, value]) => [masters[node], value]))
  const differs = ([node, value]: [number, number]): boolean =>
    Math.abs(value - (ofMasters.get(masters[node]) ?? NaN)) > 1e-9 * size
  refuse(
    'Two periodic walls are fixed at different values',
    [...values].filter(differs).flatMap(([node]) => [node, masters[node]]),
  )
  for (const node of wallsOf(grid).flatMap((wall) => (grid.periodic[wall.axis] ? [...wallNodes(grid, wall)] : []))) {
    const value = ofMasters.get(masters[node])
    if (value !== undefined && !values.has(node)) values.set(node, value)
  }
  return values
}

function idleFluxes({ conditions, loaded }: Boundary): Conflict[] {
  return conditions.flatMap((condition) =>
    condition.sets.flatMap((set, component) => {
      const acts = loaded.some((faces) => faces.condition === condition && faces.component === component)
      if (condition.kind !== 'neumann' || !set?.size || acts) return []
      return [
        {
          message: `A flux is given at ${counted(set.size, 'node')}, but on no boundary face.`,
          nodes: Int32Array.from(set),
        },
      ]
    }),
  )
}
