// Follows what a script makes and solves, and reports it now and then, at a small share of the run's time.
import { conditionsMade, type Condition } from '../conditions/condition'
import type { Grid } from '../fem/grid'
import { shownFigures } from '../figure/figure'
import { particlesOf } from '../figure/points'
import { boundsOf, nodeLattice, sampleDomain } from '../figure/sampling'
import { meshesMade, type CartesianMesh } from '../mesh/cartesian-mesh'
import { MeshVariable, variablesMade } from '../mesh/mesh-variable'
import { progressReports } from '../script/progress'
import { warnings } from '../support/channel'
import type { CallSite } from '../support/errors'
import { Swarm, swarmParts, type SwarmVariable } from '../swarm/swarm'
import { solveFailures, solveReports, solveStarts, type SolveReport } from '../systems/reports'
import { systemsMade, type System } from '../systems/system'
import type { ModelReport, ScriptLocation, SystemReport, VariableReport } from './model'
import { Register } from './register'
import { SystemWatch } from './system-watch'

type Variable = MeshVariable | SwarmVariable

/** Inspecting may take so many milliseconds, and this share of the run. */
const [ALLOWANCE, SHARE] = [150, 0.03]
/** The conditions of so many solves are noted whatever that takes. */
const SOLVES_IN_FULL = 20
const PAUSE_MILLISECONDS = 1000
/** Of the values of all variables together. */
const MAX_BYTES = 200e6

export class Inspector {
  private made = 0
  private readonly nextId = (): number => this.made++
  private readonly meshes = new Register<CartesianMesh>(this.nextId, 4)
  private readonly swarms = new Register<Swarm>(this.nextId, 4)
  private readonly variables = new Register<Variable>(this.nextId, 8)
  private readonly conditions = new Register<Condition>(this.nextId, 8)
  private readonly systems = new Register<SystemWatch>(this.nextId, 4)
  private readonly meshOf = new WeakMap<Grid, CartesianMesh>()
  private readonly watches = new WeakMap<System, SystemWatch>()
  private readonly started = performance.now()
  private spent = 0
  private solves = 0
  /** Whether a system has had its first solve since the last report. */
  private newlySolved = false
  private publishedAt = -Infinity

  constructor(
    private readonly publish: (model: ModelReport) => void,
    private readonly locate: (site?: CallSite) => ScriptLocation | undefined,
  ) {
    meshesMade.listen((mesh) => {
      this.meshes.add(mesh)
      this.meshOf.set(mesh.grid, mesh)
    })
    variablesMade.listen((variable) => this.variables.add(variable))
    swarmParts.listen((part) => (part instanceof Swarm ? this.swarms.add(part) : this.variables.add(part)))
    conditionsMade.listen((condition) => this.conditions.add(condition))
    systemsMade.listen((system) => this.watch(system))
    // A system's first solve may be long, and be stopped.
    solveStarts.listen((system) => this.publishIfDue(this.watches.get(system)?.solves.length === 0))
    solveReports.listen(({ system, report }) => this.noteSolve(system, report))
    solveFailures.listen(({ system, report, error }) => this.noteSolve(system, report, { error }))
    shownFigures.listen(() => this.publishIfDue(this.newlySolved))
    progressReports.listen(() => this.publishIfDue())
  }

  /** At the end of the run. */
  finish(): void {
    if (this.made > 0) this.guarded(() => this.publish(this.report()))
  }

  private watch(system: System): void {
    const watch = new SystemWatch(system, (condition) => this.conditions.originOf(condition).id)
    this.watches.set(system, watch)
    const previous = this.systems.add(watch)
    if (!previous) return
    this.ifAffordable(() => previous.settle())
    previous.system = undefined
  }

  private noteSolve(system: System, report: SolveReport, failure?: { error: unknown }): void {
    const watch = this.watches.get(system)
    if (!watch) return
    watch.system = system
    watch.noteSolve(report, failure)
    const first = watch.solves.length === 1
    if (failure || this.solves++ < SOLVES_IN_FULL) this.guarded(() => watch.captureSolve())
    else this.ifAffordable(() => watch.captureSolve(), 0.5)
    this.newlySolved ||= first
    // After a quick solve, the figure that usually follows goes first.
    if (report.seconds > 3) this.publishIfDue()
  }

  private publishIfDue(urgent = false): void {
    const now = performance.now()
    if (!urgent && now - Math.max(this.publishedAt, this.started) < PAUSE_MILLISECONDS) return
    this.ifAffordable(() => {
      this.publish({ ...this.report(), seconds: (now - this.started) / 1000 })
      this.publishedAt = performance.now()
      this.newlySolved = false
    })
  }

  /** @param reserve the part of the budget to leave for work that matters more */
  private ifAffordable(work: () => void, reserve = 0): void {
    const now = performance.now()
    if (this.spent > (1 - reserve) * (ALLOWANCE + SHARE * (now - this.started))) return
    this.guarded(work)
    this.spent += performance.now() - now
  }

  /** Running out of memory, say, costs the report and not the run. */
  private guarded(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.spent = Infinity
      warnings.emit(`The model could not be inspected: ${(error as Error).message}`)
    }
  }

  /** The things on the registers, and whatever those refer to. */
  private report(): ModelReport {
    const watches = this.systems.things
    const conditions = new Set([...watches.flatMap(({ boundary }) => boundary.conditions), ...this.conditions.things])
    const variables = new Set([
      ...watches.flatMap(({ unknowns }) => unknowns),
      ...Array.from(conditions, ({ variable }) => variable),
      ...this.variables.things.sort((a, b) => Number(!a.name) - Number(!b.name)),
    ])
    const swarms = new Set([
      ...this.swarms.things,
      ...[...variables].flatMap((part) => ('swarm' in part ? part.swarm : [])),
    ])
    const meshes = new Set([...this.meshes.things, ...[...variables, ...swarms].map((part) => this.meshUnder(part))])
    let room = MAX_BYTES
    const fits = (bytes: number): boolean => bytes <= room && (room -= bytes) >= 0

    return {
      meshes: this.listed(this.meshes, meshes, ({ elementType, dim, periodic, grid }) => ({
        ...{ elementType, dim, order: grid.order as 1 | 2, periodic: [...periodic] },
        ...{ bounds: boundsOf([grid]), nodes: nodeLattice(grid) },
      })),
      variables: this.listed(this.variables, variables, (variable) => this.describeVariable(variable, fits)),
      swarms: this.listed(this.swarms, swarms, (swarm) => ({
        mesh: this.meshes.originOf(swarm.mesh).id,
        particleCount: swarm.particleCount,
        particles: fits(12 * swarm.particleCount) ? particlesOf(swarm) : undefined,
      })),
      conditions: this.listed(this.conditions, conditions, (condition) => ({
        kind: condition.kind,
        variable: this.variables.originOf(condition.variable).id,
        nodes: condition.sets.map((set) => Int32Array.from(set ?? [])),
      })),
      systems: this.listed(this.systems, watches, (watch) => this.describeSystem(watch)),
      omitted: [this.meshes, this.swarms, this.variables, this.conditions, this.systems].reduce(
        (sum, { omitted }) => sum + omitted,
        0,
      ),
    }
  }

  private listed<Thing extends object, Facts>(
    register: Register<Thing>,
    things: Iterable<Thing>,
    describe: (thing: Thing) => Facts,
  ): (Facts & { id: number; location?: ScriptLocation })[] {
    return Array.from(things, (thing) => {
      const { id, site } = register.originOf(thing)
      return { id, location: this.locate(site), ...describe(thing) }
    }).sort((a, b) => a.id - b.id)
  }

  private meshUnder(part: Variable | Swarm): CartesianMesh {
    if (part instanceof MeshVariable) return this.meshOf.get(part.field.space.grid) as CartesianMesh
    return part instanceof Swarm ? part.mesh : part.swarm.mesh
  }

  private describeVariable(variable: Variable, fits: (bytes: number) => boolean): Omit<VariableReport, 'id'> {
    const { name, components } = variable
    const facts = { name, components, mesh: this.meshes.originOf(this.meshUnder(variable)).id }
    const data = fits(8 * variable.data.length) ? new Float64Array(variable.data) : undefined
    if (!(variable instanceof MeshVariable))
      return { ...facts, home: 'swarm', swarm: this.swarms.originOf(variable.swarm).id, data }
    const { grid, continuous } = variable.field.space
    const home = continuous ? 'mesh' : 'subMesh'
    if (!data) return { ...facts, home }
    if (continuous && grid.order === 1)
      return { ...facts, home, data, samples: { lattice: nodeLattice(grid), values: data } }
    const samples = fits(8 * components * grid.cellCount * grid.basis.size) ? sampleDomain(variable, grid) : undefined
    return { ...facts, home, data, samples }
  }

  private describeSystem(watch: SystemWatch): Omit<SystemReport, 'id'> {
    return {
      title: watch.title,
      mesh: this.meshes.originOf(this.meshUnder(watch.unknowns[0])).id,
      unknowns: watch.unknowns.map((variable) => this.variables.originOf(variable).id),
      conditions: watch.boundary.conditions.map((condition) => this.conditions.originOf(condition).id),
      boundary: watch.settle(),
      boundaryOfSolve: watch.reportedSolve,
      coefficients: watch.coefficients.map(({ name, fn, values }) => ({
        name,
        values,
        location: this.locate(fn.node.origin),
      })),
      solves: [...watch.solves],
    }
  }
}
