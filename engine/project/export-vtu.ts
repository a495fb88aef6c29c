// VTU from a run's results, with no script.
import { moveNodes } from '../fem/deformation'
import type { ElementType } from '../fem/elements'
import type { Fn } from '../function/fn'
import type { MeshReport, ModelReport, VariableReport } from '../inspect/model'
import { meshVtu, particleVtu } from '../io/vtu'
import { rearranged } from '../linalg/vectors'
import { CartesianMesh } from '../mesh/cartesian-mesh'
import { ModelError } from '../support/errors'

/** A mesh or a swarm, by its id, with all its variables. */
export function vtuOf(model: ModelReport, id: number): Buffer {
  const variables = model.variables.filter(({ mesh, swarm }) => (swarm ?? mesh) === id)
  const columns = variables.map((variable) => ({
    ...variable,
    name: nameOf(variable, variables),
    values: valuesOf(variable),
  }))
  const report = model.meshes.find((mesh) => mesh.id === id)
  if (!report) {
    const { origin, dim, offsets } = model.swarms.find((swarm) => swarm.id === id)?.particles ?? tooLarge('The swarm')
    return particleVtu(
      Float64Array.from(offsets, (offset, at) => origin[at % dim] + offset),
      dim,
      columns,
    )
  }
  const mesh = rebuilt(report)
  const fields = columns.map(({ name, home, components, values }): [string, Fn] => {
    const variable = (home === 'subMesh' ? mesh.subMesh : mesh).addVariable(components)
    variable.data.set(values)
    return [name, variable]
  })
  return meshVtu(mesh.grid, fields)
}

function rebuilt({ elementType, dim, order, periodic, nodes }: MeshReport): CartesianMesh {
  const axes = nodes.axes.slice(0, dim)
  const mesh = new CartesianMesh({
    elementType: elementType as ElementType,
    elementRes: axes.map(({ length }) => (length - 1) / order),
    minCoord: axes.map((line) => line[0]),
    maxCoord: axes.map((line) => line[line.length - 1]),
    periodic,
  })
  if (nodes.points) moveNodes(mesh.grid, rearranged(nodes.points, 3, [0, 1, 2].slice(0, dim)))
  return mesh
}

/** A copy has its original's name, but VTK's readers keep only one array of each. */
function nameOf(variable: VariableReport, all: readonly VariableReport[]): string {
  const turn = all.filter(({ name }) => name === variable.name).indexOf(variable)
  return `${variable.name || 'unnamed'}${turn > 0 ? ` (${turn + 1})` : ''}`
}

function valuesOf({ name, data }: VariableReport): Float64Array {
  return data ?? tooLarge(`The variable '${name}'`)
}

function tooLarge(what: string): never {
  throw new ModelError(`${what} was too large to keep with the results. Write it from the script, with writeVtu.`)
}
