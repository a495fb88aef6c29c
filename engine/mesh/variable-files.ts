// A mesh variable to and from Underworld 2's HDF5 file.
import { ELEMENTS, type ElementType } from '../fem/elements'
import { cellMeans } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { NodalField } from '../fem/nodal-field'
import { locateAll } from '../fem/placement'
import { CellPoints } from '../fem/point-batches'
import { Space } from '../fem/space'
import type { Fn } from '../function/fn'
import {
  describeArray,
  describeGrid,
  loadArray,
  loadMesh,
  meshOf,
  type StoredArray,
  type StoredMesh,
} from '../io/hdf5/loading'
import type { LoadOptions, SaveOptions } from '../io/hdf5/options'
import { meshGeometry, saveField } from '../io/hdf5/saving'
import { warnings } from '../support/channel'
import { checkType } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted, formatPoint } from '../support/format'
import { checkOptions } from '../support/names'
import { placeNodes, samePlaces } from './mesh-files'
import { fromStoredNodes, toStoredNodes } from './stored-nodes'

const INTERPOLATE = 'To load it onto another mesh, add { interpolate: true }.'

/** Every space that a grid can carry, under the name that files give it. */
function spacesOn(grid: Grid): Map<string, Space> {
  const types = (Object.keys(ELEMENTS) as ElementType[]).filter((type) => ELEMENTS[type].order === grid.order)
  return new Map([
    [`Q${grid.order}`, new Space(grid)],
    ...types.map((type): [string, Space] => [
      type.split('/')[1].toUpperCase(),
      new Space(grid, ELEMENTS[type].pressureBasis(grid.dim)),
    ]),
  ])
}

function elementOf({ grid, continuous, basis }: Space): string {
  const alike = ([, space]: [string, Space]): boolean =>
    space.continuous === continuous && space.basis.size === basis.size
  return [...spacesOn(grid)].filter(alike)[0][0]
}

export function saveVariable(
  variable: Fn & { name: string; field: NodalField },
  path: string,
  options: SaveOptions,
): void {
  const { space, grid, components, data: values } = variable.field
  const data = { shape: [space.nodeCount, components], values: toStoredNodes(space, values) }
  const original = data.values === values ? undefined : { ...data, values }
  const means = (): typeof data =>
    space.basis.size === 1 ? data : { shape: [grid.cellCount, components], values: cellMeans(variable, grid) }
  const attributes = { elementType: { fixedText: elementOf(space) }, units: 'None' }
  const field = { name: variable.name, attributes, data, original, cellMeans: space.continuous ? undefined : means() }
  saveField(path, meshGeometry(grid), field, options)
}

export function loadVariable(field: NodalField, path: string, options: LoadOptions): void {
  checkOptions('load', options, ['interpolate', 'mesh'])
  checkType('interpolate', options.interpolate ?? false, 'boolean')
  const stored = loadArray(path)
  if (stored.components !== field.components) {
    throw new ModelError(
      `${field.label} has ${counted(field.components, 'component')}, but ${describeArray(stored)}. ` +
        `Load it into a variable made by addVariable(${stored.components}).`,
    )
  }
  const mesh = options.mesh === undefined ? meshOf(stored) : loadMesh(options.mesh)
  if (options.interpolate) field.data.set(interpolated(field, stored, mesh))
  else {
    checkSameNodes(field, stored, mesh)
    field.data.set(fromStoredNodes(field.space, stored.values, stored.original))
  }
}

/** The space on this mesh that the values belong to, if there is one. */
function spaceOf({ rows, elementType }: StoredArray, { grid }: StoredMesh): Space | undefined {
  const fitting = [...spacesOn(grid)].find(
    ([name, space]) => name === (elementType ?? name) && space.nodeCount === rows,
  )
  return fitting?.[1]
}

function checkSameNodes({ space, grid, label }: NodalField, stored: StoredArray, mesh?: StoredMesh): void {
  const source = mesh && spaceOf(stored, mesh)?.grid
  const element = elementOf(space)
  // Q1 and Q2 can have the very same nodes.
  const sameKind = space.continuous ? !stored.elementType?.startsWith('D') : element === (stored.elementType ?? element)
  if (stored.rows !== space.nodeCount || !sameKind || (source && source.nodeRes.join() !== grid.nodeRes.join())) {
    const nodes = (count: number, type?: string, on?: Grid): string =>
      counted(count, type ? `${type} node` : 'node') + (on ? ` on ${on.cellRes.join(' x ')} elements` : '')
    throw new ModelError(
      `${label} has ${nodes(space.nodeCount, element, grid)}, but ${stored.path} has ` +
        `${nodes(stored.rows, stored.elementType, source)}. ${INTERPOLATE}`,
    )
  }
  if (!mesh || !source || samePlaces(grid, [...grid.min, ...grid.max], [...source.min, ...source.max])) return
  if (samePlaces(grid, grid.coords, mesh.vertices)) return
  const [theirs, ours] = [source, grid].map(({ min, max }) => `${formatPoint(min)} to ${formatPoint(max)}`)
  warnings.emit(
    `${stored.path} was saved on the box from ${theirs}, and is loaded node for node onto that from ${ours}. ` +
      'To go by position, add { interpolate: true }.',
  )
}

function interpolated({ space, grid, label }: NodalField, stored: StoredArray, mesh?: StoredMesh): Float64Array {
  const remedy = "Name the right file with { mesh: 'mesh.h5' }."
  if (!mesh) {
    const link = stored.groups.mesh
    const finding = typeof link === 'string' ? `${link} is neither there nor beside it` : 'it names none'
    throw new ModelError(`Interpolation needs the mesh that ${stored.path} was saved on, but ${finding}. ${remedy}`)
  }
  const source = spaceOf(stored, mesh)
  if (!source) {
    throw new ModelError(
      `${describeArray(stored)}, which do not fit the ${describeGrid(mesh.grid)} of ${mesh.path}. ${remedy}`,
    )
  }
  if (source.grid.dim !== grid.dim) {
    throw new ModelError(
      `${label} is ${grid.dim}D, but ${stored.path} is ${source.grid.dim}D. Use a mesh like the file's.`,
    )
  }
  placeNodes(source.grid, mesh)
  const saved = new NodalField(source, stored.components, stored.path)
  saved.data.set(fromStoredNodes(source, stored.values, stored.original))
  const coords = space.continuous ? grid.coords : new CellPoints(grid, space.basis.nodes).coords
  const outside = (where: string): string =>
    `Nothing was loaded: the node at ${where} is outside the mesh of ${stored.path}.`
  const values = new Float64Array(space.nodeCount * stored.components)
  saved.sample(locateAll(source.grid, coords, outside, 'Make this mesh lie within that one.'), false, values)
  return values
}
