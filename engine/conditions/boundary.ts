// The conditions of one system, resolved into fixed unknowns and loaded faces.
import type { Grid } from '../fem/grid'
import { FacePoints } from '../fem/point-batches'
import { gaussLine } from '../fem/quadrature'
import { boundaryWalls, faceOffsets, facesWhere, type Faces } from '../fem/walls'
import { finiteRange } from '../linalg/vectors'
import { IndexSet } from '../mesh/index-set'
import type { MeshVariable } from '../mesh/mesh-variable'
import { wrongValue } from '../support/checks'
import { errorFrom, ModelError } from '../support/errors'
import { AXES, counted, formatNumber, formatPoint } from '../support/format'
import { DirichletCondition } from './dirichlet'
import { NeumannCondition } from './neumann'

export type Conditions = DirichletCondition | NeumannCondition | readonly (DirichletCondition | NeumannCondition)[]

/** @internal The faces of one wall on which a condition loads one component. */
export interface LoadedFaces extends Faces {
  readonly condition: NeumannCondition
  readonly component: number
}

/** @internal A flux as it was evaluated: one value for each of the points. */
export interface FaceLoad {
  readonly faces: LoadedFaces
  readonly points: FacePoints
  readonly values: Float64Array
}

/** @internal */
export class Boundary {
  readonly conditions: readonly (DirichletCondition | NeumannCondition)[]
  /** The nodes at which each component is held. A periodic twin of one is held too, but not listed. */
  readonly held: readonly IndexSet[]
  readonly loaded: readonly LoadedFaces[]
  private readonly grid: Grid
  private readonly setsAsGiven: readonly (readonly (IndexSet | undefined)[])[]

  constructor(
    private readonly variable: MeshVariable,
    conditions: Conditions = [],
  ) {
    this.grid = variable.field.space.grid
    this.conditions = [conditions].flat().map((condition) => this.checked(condition))
    this.setsAsGiven = this.conditions.map(({ sets }) => sets.map((set) => set?.copy()))
    this.held = Array.from({ length: variable.components }, (_, component) =>
      this.conditions
        .flatMap(({ kind, sets }) => (kind === 'dirichlet' && sets[component]) || [])
        .reduce((all, set) => all.union(set), new IndexSet(this.grid)),
    )
    this.loaded = this.conditions.flatMap((condition) => (condition.kind === 'neumann' ? this.facesOf(condition) : []))
  }

  /** Throws where a Neumann condition would do nothing, or contradicts a Dirichlet condition. */
  checkConsistent(): void {
    for (const condition of this.conditions) if (condition.kind === 'neumann') this.checkHasFaces(condition)
    for (const faces of this.loaded) this.checkNotHeld(faces)
  }

  /** Throws where the conditions no longer mean what they did when the system was made. */
  checkStillValid(): void {
    for (const [index, condition] of this.conditions.entries()) {
      condition.checkGeometry()
      for (const [component, set] of condition.sets.entries()) {
        const original = this.setsAsGiven[index][component]
        if (!set || !original || set.equals(original)) continue
        throw errorFrom(
          condition.origin,
          `A condition's index set was changed after its system was made: ${counted(set.difference(original).size, 'node')} ` +
            `added and ${original.difference(set).size} removed. Finish the set first, or make a new system and solver.`,
        )
      }
    }
  }

  /** The variable's present values at the held nodes and their periodic twins, and zero elsewhere. */
  readHeldValues(): Float64Array {
    const { data, components, label } = this.variable.field
    const { grid } = this
    const values = new Float64Array(data.length)
    const masters = grid.periodic.includes(true) ? grid.masters : undefined
    const size = masters ? Math.max(...finiteRange(data).map(Math.abs)) : 0
    const known = new Set<number>()
    for (const [component, nodes] of this.held.entries()) {
      for (const node of nodes) {
        const value = data[node * components + component]
        const master = (masters ? masters[node] : node) * components + component
        const twinDiffers = known.has(master) && Math.abs(value - values[master]) > 1e-9 * size
        if (!Number.isFinite(value) || twinDiffers) {
          const found = `${label} is held at ${formatNumber(value)}${this.inComponent(component)} at ${formatPoint(grid.coord(node))}`
          throw new ModelError(
            twinDiffers
              ? `${found}, but at ${formatNumber(values[master])} on the periodic wall opposite. Give both walls one value.`
              : `${found}. Set a finite value there before the solve.`,
          )
        }
        if (!known.has(master)) values[master] = value
        if (masters) known.add(master)
      }
    }
    for (let node = 0; masters && node < masters.length; node++) {
      for (let i = 0; i < components; i++) values[node * components + i] = values[masters[node] * components + i]
    }
    return values
  }

  evaluateFluxes(gaussPoints: number): FaceLoad[] {
    const { components } = this.variable
    return this.loaded.map((faces) => {
      const points = new FacePoints(this.grid, faces, gaussLine(gaussPoints))
      const { flux, origin } = faces.condition
      const all = flux.compiled(points.dim).run(points)
      const values = all.filter((_, index) => index % components === faces.component)
      const bad = values.findIndex((value) => !Number.isFinite(value))
      if (bad < 0) return { faces, points, values }
      throw errorFrom(
        origin,
        `The flux on the ${faces.wall.name} wall is ${values[bad]} at ${formatPoint(points.coord(bad))}. ` +
          'It must be finite: look for a division by zero, or a root or logarithm of a negative number.',
      )
    })
  }

  private checked(condition: unknown): DirichletCondition | NeumannCondition {
    if (!(condition instanceof DirichletCondition || condition instanceof NeumannCondition)) {
      throw wrongValue('Each of the conditions', 'a DirichletCondition or a NeumannCondition', condition)
    }
    if (condition.variable === this.variable) return condition
    const { name, field } = condition.variable
    const other = field.space.grid === this.grid ? 'another variable' : 'a variable of another mesh'
    throw errorFrom(
      condition.origin,
      `A condition is on ${other}${name && ` ('${name}')`}, not on the one that this system solves for` +
        `${this.variable.name && ` ('${this.variable.name}')`}. Make the condition with that one.`,
    )
  }

  private facesOf(condition: NeumannCondition): LoadedFaces[] {
    return condition.sets.flatMap((set, component) => {
      const found = facesWhere(this.grid, boundaryWalls(this.grid), (node) => set?.has(node) ?? false)
      return found.map((faces) => ({ ...faces, condition, component }))
    })
  }

  /** An empty set counts as null, so long as another component has faces. */
  private checkHasFaces(condition: NeumannCondition): void {
    const loaded = this.loaded.filter((faces) => faces.condition === condition)
    const idle = condition.sets.find((set, i) => set?.size && !loaded.some(({ component }) => component === i))
    if (!idle && loaded.length > 0) return
    throw errorFrom(
      condition.origin,
      `A Neumann condition's set has ${counted(idle?.size ?? 0, 'node')}, but holds no boundary face, so it would do nothing. ` +
        "It needs all the nodes of a face on a wall that is not periodic, such as mesh.walls('left').",
    )
  }

  private checkNotHeld({ wall, cells, condition, component }: LoadedFaces): void {
    const { grid } = this
    const offsets = faceOffsets(grid, wall)
    const both = cells.filter((cell) =>
      offsets.every((offset) => this.held[component].has(grid.firstNode(cell) + offset)),
    )
    if (both.length === 0) return
    throw errorFrom(
      condition.origin,
      `Both a Dirichlet and a Neumann condition act${this.inComponent(component)} on ${counted(both.length, 'face')} of the ` +
        `${wall.name} wall, from ${formatPoint(grid.coord(grid.firstNode(both[0]) + offsets[0]))} on. ` +
        'A face can have a value or a flux, not both: take those nodes out of one set, with difference().',
    )
  }

  private inComponent(component: number): string {
    return this.variable.components > 1 ? ` in ${AXES[component]}` : ''
  }
}
