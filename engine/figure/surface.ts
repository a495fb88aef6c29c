import { countingUp, type Grid } from '../fem/grid'
import { CellPoints } from '../fem/point-batches'
import { evenlySpaced, samples, tensorRule, type Rule } from '../fem/quadrature'
import { faceRule, wallCells, wallsOf } from '../fem/walls'
import type { FnLike } from '../function/fn'
import { finiteRange, joined, withThreeComponents } from '../linalg/vectors'
import type { CartesianMesh } from '../mesh/cartesian-mesh'
import { checkNumbers, checkType, wrongValue } from '../support/checks'
import { checkChoice, checkOptions } from '../support/names'
import { colourMaps } from './colour-maps'
import { Drawing } from './drawing'
import type { SurfaceLayer } from './frame'

export interface SurfaceOptions {
  /** 'viridis' (the default), 'coolwarm', 'cubelaw2', 'ocean', 'isorainbow', 'gebco' or 'grey'. */
  colours?: string
  /** Default true. */
  colourBar?: boolean
  /** True, the default, samples at the nodes. False samples within the elements too, which shows finer detail. */
  onMesh?: boolean
  /** The values at the ends of the colour map. By default the least and the greatest. */
  range?: readonly [low: number, high: number]
  /** Names the colour bar. By default the variable's name. */
  label?: string
}

/** With `onMesh: false`, the samples along the longest direction. */
const FINE_SAMPLES = { 2: 256, 3: 96 }

/** Cells or faces that are drawn alike, each as a lattice of points. */
interface Patch {
  readonly cells: Int32Array
  readonly rule: Rule
  /** Whether the lattice's two directions turn clockwise, seen from outside. */
  readonly flipped: boolean
}

/** A scalar as colours: over the domain in 2D, and on its walls in 3D. */
export class Surface extends Drawing {
  private readonly options: SurfaceOptions & Required<Omit<SurfaceOptions, 'range'>>

  constructor(mesh: CartesianMesh, value: FnLike, options: SurfaceOptions = {}) {
    super('vis.Surface', mesh, value, 'scalar')
    checkOptions('vis.Surface', options, ['colours', 'colourBar', 'onMesh', 'range', 'label'])
    const { colours = 'viridis', colourBar = true, onMesh = true, label = this.label, range } = options
    checkChoice('colour map', colours, Object.keys(colourMaps))
    checkType('colourBar', colourBar, 'boolean')
    checkType('onMesh', onMesh, 'boolean')
    checkType('label', label, 'string')
    if (range !== undefined && checkNumbers('range', range, [2])[0] >= range[1])
      throw wrongValue('range', 'rising', range)
    this.options = { colours, colourBar, onMesh, label, range }
  }

  /** @internal Each cell has points of its own, so that a value which jumps between cells is drawn sharp. */
  layer(): SurfaceLayer {
    const { grid } = this
    const { colours, colourBar, onMesh, label, range } = this.options
    const fine = Math.ceil(FINE_SAMPLES[grid.dim] / Math.max(...grid.cellRes))
    const divisions = Math.max(grid.order, onMesh ? 1 : fine)
    const patches = patchesOf(grid, divisions)
    const coords = joined(patches.map(({ rule, cells }) => new CellPoints(grid, rule, cells).coords))
    const program = this.value.compiled(grid.dim)
    const values = joined(patches.map(({ rule, cells }) => program.run(new CellPoints(grid, justInside(rule), cells))))
    return {
      kind: 'surface',
      label,
      points: withThreeComponents(coords, grid.dim),
      quads: quadsOf(patches, divisions),
      values,
      range: range ? [...range] : rangeOf(values),
      colours,
      colourBar,
    }
  }
}

function patchesOf(grid: Grid, divisions: number): Patch[] {
  const line = samples(evenlySpaced(divisions + 1))
  if (grid.dim === 2) return [{ cells: countingUp(grid.cellCount), rule: tensorRule([line, line]), flipped: false }]
  return wallsOf(grid).map((wall) => ({
    cells: wallCells(grid, wall),
    rule: faceRule(3, wall, line),
    flipped: wall.side > 0 === (wall.axis === 1),
  }))
}

/** A conditional that switches on a cell's edge must give each cell its own side's value. */
function justInside(rule: Rule): Rule {
  return { ...rule, points: rule.points.map((local) => local * (1 - 1e-10)) }
}

function quadsOf(patches: readonly Patch[], divisions: number): Uint32Array {
  const row = divisions + 1
  const quads = new Uint32Array(patches.reduce((sum, { cells }) => sum + 4 * divisions ** 2 * cells.length, 0))
  let first = 0
  let at = 0
  for (const { cells, flipped } of patches) {
    const corners = flipped ? [0, row, row + 1, 1] : [0, 1, row + 1, row]
    for (let cell = 0; cell < cells.length; cell++, first += row * row) {
      for (let j = 0; j < divisions; j++) {
        for (let i = 0; i < divisions; i++) for (const corner of corners) quads[at++] = first + j * row + i + corner
      }
    }
  }
  return quads
}

/** Rounding is not spread over the colour map, nor shown as an end of the colour bar. */
function rangeOf(values: Float64Array): [low: number, high: number] {
  const [low, high] = finiteRange(values)
  if (low > high) return [0, 0]
  const noise = 1e-9 * Math.max(-low, high)
  const tidy = (end: number): number => (Math.abs(end) < noise ? 0 : Number(end.toPrecision(10)))
  return high - low < noise ? [tidy(high), tidy(high)] : [tidy(low), tidy(high)]
}
