import { checkSettable, evaluateOnCells } from '../fem/evaluate'
import { NodalField } from '../fem/nodal-field'
import { NodePoints } from '../fem/point-batches'
import type { Space } from '../fem/space'
import { Fn, toFn, type FnLike } from '../function/fn'
import { fieldValue } from '../function/operations'
import type { LoadOptions, SaveOptions } from '../io/hdf5/options'
import { Channel } from '../support/channel'
import { checkInstance, checkInteger, checkType } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { machineMemory, requireMemory } from '../support/machine'
import { setOn, type IndexSet } from './index-set'
import { loadVariable, saveVariable } from './variable-files'

/** @internal Each variable that a script makes; not those that the engine makes for itself. */
export const variablesMade = new Channel<MeshVariable>()

/** Values at the nodes of a mesh or its submesh, interpolated in between. Make one with `mesh.addVariable`. */
export class MeshVariable extends Fn {
  /** @internal */
  readonly field: NodalField
  /** Shown in figures and messages. Empty where none was given. */
  readonly name: string
  /** Of a vector: [dvx/dx, dvx/dy, dvy/dx, dvy/dy], and likewise in 3D. At a node, the mean over its cells. */
  readonly gradient: Fn

  /** @internal */
  constructor(space: Space, components: number, name = '') {
    checkInteger('The number of components', components, 1)
    checkType("A variable's name", name, 'string')
    requireMemory(
      `A variable of ${counted(components, 'component')}`,
      8 * space.nodeCount * components,
      machineMemory(),
    )
    const field = new NodalField(space, components, name ? `The variable '${name}'` : 'The variable')
    super(fieldValue(field, false))
    this.field = field
    this.name = name
    this.gradient = new Fn(fieldValue(field, true))
  }

  /** Node after node, components side by side. Scripts may write to it at any time. */
  get data(): Float64Array {
    return this.field.data
  }

  get components(): number {
    return this.field.components
  }

  /** Sets every node, or those given. A scalar goes into every component. */
  set(value: FnLike, nodes?: IndexSet): void {
    const { space, components, data, label } = this.field
    const { grid } = space
    const source = toFn(value, 'The value')
    const given = checkSettable(this.field, source)
    if (nodes !== undefined && !space.continuous) {
      throw new ModelError(
        `${label} lives on the submesh, and index sets hold nodes of the mesh. Set all of it, with fn.conditional.`,
      )
    }
    const chosen = nodes === undefined ? undefined : Int32Array.from(setOn(grid, nodes, 'The set of nodes'))
    const values = space.continuous
      ? source.compiled(grid.dim).run(new NodePoints(grid, chosen))
      : evaluateOnCells(source, grid, space.basis.nodes)
    for (let point = 0; point < values.length / given; point++) {
      const first = components * (chosen ? chosen[point] : point)
      for (let i = 0; i < components; i++) data[first + i] = values[given === 1 ? point : point * given + i]
    }
  }

  /** Reads HDF5 in Underworld 2's layout. A relative path is read from the script's folder. */
  load(path: string, options: LoadOptions = {}): void {
    loadVariable(this.field, path, options)
  }

  /** Writes HDF5 in Underworld 2's layout, and XDMF beside it. A relative path lands in the output folder. */
  save(path: string, options: SaveOptions = {}): void {
    saveVariable(this, path, options)
  }

  /** A new variable with the present values. */
  copy(name: string = this.name): MeshVariable {
    const copy = addVariable(this.field.space, this.components, name)
    copy.data.set(this.data)
    return copy
  }

  /** @internal What console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { name: this.name, components: this.components, data: this.data }
  }
}

/** @internal */
export function addVariable(space: Space, components: number, name?: string): MeshVariable {
  const variable = new MeshVariable(space, components, name)
  variablesMade.emit(variable)
  return variable
}

/** @internal A variable on the mesh's own nodes, not the submesh's. */
export function checkNodalVariable(name: string, value: unknown): MeshVariable {
  const variable = checkInstance(name, value, MeshVariable, 'a variable made by mesh.addVariable')
  if (variable.field.space.continuous) return variable
  throw new ModelError(`${name} lives on the submesh, but must live on the mesh. Make it with mesh.addVariable.`)
}
