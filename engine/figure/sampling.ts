// A function's values on a lattice that follows the cells of a grid.
import type { Grid } from '../fem/grid'
import { CellPoints } from '../fem/point-batches'
import { evenlySpaced, samples, tensorRule, type Rule } from '../fem/quadrature'
import { wallCells, wallsOf, type GridWall } from '../fem/walls'
import type { Fn } from '../function/fn'
import { countingUp, strideOf } from '../linalg/numbering'
import { finiteRange, withThreeComponents } from '../linalg/vectors'
import { MeshVariable } from '../mesh/mesh-variable'
import type { Bounds, Lattice, Point3, Samples } from '../picture/frame'

/** The samples along the longest direction, where cells are sampled within: on sheets in 2D and 3D, and in a block. */
const FINE_SAMPLES = { plane: 256, wall: 96, block: 40 }

export function boundsOf(grids: readonly Grid[]): Bounds {
  const boxes = grids.map((grid) => grid.bounds())
  const corner = (end: 'min' | 'max'): Point3 =>
    [0, 1, 2].map((axis) => Math[end](...boxes.map((box) => box[end][axis] ?? 0))) as Point3
  return { min: corner('min'), max: corner('max') }
}

export function nodeLattice(grid: Grid): Lattice {
  const points = grid.deformedCoords && withThreeComponents(grid.deformedCoords, grid.dim)
  return { axes: axesOf(grid, grid.order, false), points, ownPoints: 0 }
}

/** Over the domain in 2D, and on the six walls in 3D. */
export function sampleSheets(fn: Fn, grid: Grid, onMesh = true): Samples[] {
  if (grid.dim === 2) return [sampleDomain(fn, grid, onMesh)]
  return wallsOf(grid).map((wall) => sampleCells(fn, grid, divisionsOf(grid, 'wall', onMesh), wall))
}

export function sampleDomain(fn: Fn, grid: Grid, onMesh = true): Samples {
  const divisions = divisionsOf(grid, grid.dim === 2 ? 'plane' : 'block', onMesh)
  const nodal = fn instanceof MeshVariable && fn.field.space.continuous && divisions === grid.order
  return nodal ? { lattice: nodeLattice(grid), values: fn.data.slice() } : sampleCells(fn, grid, divisions)
}

/** Samples are joined by straight lines, so a coarse quadratic cell needs some between its nodes. */
function divisionsOf({ order, cellRes }: Grid, region: keyof typeof FINE_SAMPLES, onMesh: boolean): number {
  if (onMesh && order === 1) return 1
  const wanted = FINE_SAMPLES[region] / (onMesh ? 2 : 1)
  return order * Math.ceil(wanted / Math.max(...cellRes) / order)
}

function axesOf(grid: Grid, divisions: number, own: boolean, wall?: GridWall): Lattice['axes'] {
  return [0, 1, 2].map((axis) => {
    if (axis >= grid.dim) return Float64Array.of(0)
    if (axis === wall?.axis) return Float64Array.of(grid.regularCoord(axis, wall.side < 0 ? 0 : 1))
    const steps = grid.cellRes[axis] * divisions
    return Float64Array.from({ length: steps + (own ? grid.cellRes[axis] : 1) }, (_, index) =>
      grid.regularCoord(axis, (index - (own ? Math.floor(index / (divisions + 1)) : 0)) / steps),
    )
  }) as Lattice['axes']
}

/** Each cell is sampled on its own. Where neighbours agree on every edge they share points; otherwise jumps stay sharp. */
function sampleCells(fn: Fn, grid: Grid, divisions: number, wall?: GridWall): Samples {
  const along = grid.cellRes.map((_, axis) => (axis === wall?.axis ? [wall.side] : evenlySpaced(divisions + 1)))
  const rule = tensorRule(along.map(samples))
  const cells = wall ? wallCells(grid, wall) : countingUp(grid.cellCount)
  const program = fn.compiled(grid.dim)
  const inCells = program.run(new CellPoints(grid, justInside(rule), cells))
  restoreZeros(inCells, cells, (chosen) => program.run(new CellPoints(grid, rule, chosen)))
  const cellRes = grid.cellRes.map((count, axis) => (axis === wall?.axis ? 1 : count))
  const layout = (own: boolean): Layout =>
    layoutOf(
      cellRes,
      along.map(({ length }) => length),
      own,
    )

  const shared = arranged(inCells, layout(false))
  const own = !agrees(inCells, shared, layout(false))
  const coords = grid.deformedCoords && withThreeComponents(new CellPoints(grid, rule, cells).coords, grid.dim)
  return {
    lattice: {
      axes: axesOf(grid, divisions, own, wall),
      points: coords && arranged(coords, layout(own)),
      ownPoints: own ? divisions + 1 : 0,
    },
    values: own ? arranged(inCells, layout(true)) : shared,
  }
}

/** A conditional that switches on a cell's edge must give each cell its own side's value. */
function justInside(rule: Rule): Rule {
  return { ...rule, points: rule.points.map((local) => local * (1 - 1e-10)) }
}

/** A step inside turns a zero on an edge into a tiny value, which would stretch a log scale by many decades. */
function restoreZeros(inCells: Float64Array, cells: Int32Array, onEdges: (cells: Int32Array) => Float64Array): void {
  const perCell = inCells.length / cells.length
  const tiny = 1e-9 * Math.max(...finiteRange(inCells).map(Math.abs))
  const suspects: number[] = []
  for (let i = 0; i < inCells.length; i++) {
    const suspect = inCells[i] !== 0 && Math.abs(inCells[i]) < tiny
    if (suspect && suspects.at(-1) !== Math.floor(i / perCell)) suspects.push(Math.floor(i / perCell))
  }
  if (suspects.length === 0) return
  const exact = onEdges(Int32Array.from(suspects, (index) => cells[index]))
  for (let i = 0; i < exact.length; i++) {
    const at = suspects[Math.floor(i / perCell)] * perCell + (i % perCell)
    if (exact[i] === 0 && Math.abs(inCells[at]) < tiny) inCells[at] = 0
  }
}

/** Where in the lattice each cell starts, and where its points lie from there. */
interface Layout {
  firsts: Int32Array
  offsets: Int32Array
  size: number
}

function layoutOf(cellRes: readonly number[], perCell: readonly number[], own: boolean): Layout {
  const pitch = perCell.map((points) => (own ? points : points - 1))
  const counts = cellRes.map((cells, axis) => (cells - 1) * pitch[axis] + perCell[axis])
  const numbers = ([nx, ny, nz = 1]: readonly number[], [dx, dy, dz = 0]: readonly number[]): Int32Array => {
    const result = new Int32Array(nx * ny * nz)
    for (let k = 0, at = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++)
        for (let i = 0; i < nx; i++) result[at++] = i * dx + counts[0] * (j * dy + counts[1] * k * dz)
    }
    return result
  }
  return {
    firsts: numbers(cellRes, pitch),
    offsets: numbers(perCell, [1, 1, 1]),
    size: strideOf(counts, counts.length),
  }
}

function arranged(inCells: Float64Array, { firsts, offsets, size }: Layout): Float64Array {
  const components = inCells.length / (firsts.length * offsets.length)
  const result = new Float64Array(size * components)
  for (let cell = 0, at = 0; cell < firsts.length; cell++) {
    for (let point = 0; point < offsets.length; point++) {
      for (let i = 0; i < components; i++) result[(firsts[cell] + offsets[point]) * components + i] = inCells[at++]
    }
  }
  return result
}

/** A jump counts if it is more than rounding, beside either the cell's own values or the field's whole range. */
function agrees(inCells: Float64Array, shared: Float64Array, { firsts, offsets, size }: Layout): boolean {
  const components = shared.length / size
  const perCell = offsets.length * components
  const [low, high] = finiteRange(inCells)
  for (let cell = 0, at = 0; cell < firsts.length; cell++) {
    let largest = 0
    for (let i = at; i < at + perCell; i++) if (Math.abs(inCells[i]) > largest) largest = Math.abs(inCells[i])
    const tolerance = 1e-8 * Math.min(largest, high - low) + 1e-14 * Math.min(largest, Math.max(-low, high))
    for (let point = 0; point < offsets.length; point++) {
      for (let i = 0; i < components; i++, at++) {
        const other = shared[(firsts[cell] + offsets[point]) * components + i]
        if (!(Math.abs(inCells[at] - other) <= tolerance) && !Object.is(inCells[at], other)) return false
      }
    }
  }
  return true
}
