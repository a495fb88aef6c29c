// A figure of a variable that the script never drew.
import type { MeshReport, SwarmReport, VariableReport } from '../../engine/inspect/model'
import type { Colouring, FigureFrame, Layer, Point3, Samples } from '../../engine/picture/frame'
import { countsOf, pointsOf, resampled, sheetsOf } from '../../engine/picture/lattice'
import { AXES } from '../../engine/support/format'

/** How a 3D field is shown. */
export const STYLES = { section: 'Cross-section', surface: 'Walls', isosurface: 'Isosurface', volume: 'Volume' }
export type Style = keyof typeof STYLES

/** A component's number, or its magnitude. */
export type Aspect = number | 'magnitude'

export function componentName({ components }: VariableReport, dim: number, component: number): string {
  return components === dim ? AXES[component] : `[${component}]`
}

export function frameOn({ dim, bounds }: MeshReport, layers: Layer[]): FigureFrame {
  return { figure: -1, title: '', size: [640, 480], dim, bounds, layers }
}

function colouring(label: string): Colouring {
  return { label, colours: 'viridis', reversed: false, range: null, log: false, colourBar: label !== '' }
}

function scalarOf(values: Float64Array, components: number, aspect: Aspect): Float64Array {
  if (components === 1) return values
  return new Float64Array(values.length / components).map((_, point) => {
    if (aspect !== 'magnitude') return values[point * components + aspect]
    let sum = 0
    for (let at = point * components; at < (point + 1) * components; at++) sum += values[at] ** 2
    return Math.sqrt(sum)
  })
}

function labelOf(variable: VariableReport, name: string, dim: number, aspect: Aspect): string {
  if (variable.components === 1) return name
  return `${name}, ${aspect === 'magnitude' ? aspect : componentName(variable, dim, aspect)}`
}

/** Nothing where the values were not kept. */
export function fieldFrame(
  mesh: MeshReport,
  variable: VariableReport,
  name: string,
  aspect: Aspect,
  style: Style,
): FigureFrame | undefined {
  const { samples, components } = variable
  if (!samples) return undefined
  const block = { lattice: samples.lattice, values: scalarOf(samples.values, components, aspect) }
  const common = { ...colouring(labelOf(variable, name, mesh.dim, aspect)), block }
  const layers: Record<Style, () => Layer> = {
    surface: () => ({ ...common, kind: 'surface', sheets: sheetsOf(block) }),
    section: () => ({ ...common, kind: 'section', normal: [0, 0, 1], position: 0.5 }),
    isosurface: () => ({ ...common, kind: 'isosurface', levels: 1 }),
    volume: () => ({ ...common, kind: 'volume', opacity: 0.5 }),
  }
  const shown = mesh.dim === 2 ? 'surface' : style
  const arrows =
    components === mesh.dim && (mesh.dim === 2 || shown !== 'surface') ? [arrowsOf(mesh, samples, name)] : []
  return frameOn(mesh, [layers[shown](), ...arrows])
}

/** Fog needs evenly spaced values. */
export function stylesOf({ samples }: VariableReport): Style[] {
  const even = !samples?.lattice.points && !samples?.lattice.ownPoints
  return (Object.keys(STYLES) as Style[]).filter((style) => even || style !== 'volume')
}

function arrowsOf({ dim, bounds }: MeshReport, samples: Samples, label: string): Layer {
  const sides = bounds.max.map((high, axis) => high - bounds.min[axis])
  const length = Math.max(...sides) / (dim === 2 ? 16 : 6)
  let sparse = samples
  for (let axis = 0; axis < dim; axis++) {
    const count = Math.max(1, Math.round(sides[axis] / length))
    const last = countsOf(samples.lattice)[axis] - 1
    sparse = resampled(
      sparse,
      axis,
      Array.from({ length: count }, (_, index) => ((index + 0.5) * last) / count),
    )
  }
  const vectors = Array.from({ length: sparse.values.length / dim }, (_, arrow): Point3 => {
    const [x, y, z = 0] = sparse.values.subarray(dim * arrow, dim * (arrow + 1))
    return Number.isFinite(x + y + z) ? [x, y, z] : [0, 0, 0]
  })
  const largest = Math.max(...vectors.map((vector) => Math.hypot(...vector)))
  return {
    kind: 'arrows',
    label,
    points: pointsOf(sparse.lattice),
    vectors: Float64Array.from(vectors.flat()),
    largest,
    length,
  }
}

/** With no variable, just where the particles are. */
export function swarmFrame(
  mesh: MeshReport,
  swarm: SwarmReport,
  variable: VariableReport | undefined,
  name: string,
  aspect: Aspect,
): FigureFrame | undefined {
  const { particles, particleCount } = swarm
  const values = variable
    ? variable.data && scalarOf(variable.data, variable.components, aspect)
    : new Float32Array(particleCount)
  if (!particles || !values) return undefined
  const label = variable ? labelOf(variable, name, mesh.dim, aspect) : ''
  const pointSize = variable || particleCount < 2000 ? null : 1.5
  return frameOn(mesh, [{ ...colouring(label), kind: 'points', particles, values, pointSize }])
}
