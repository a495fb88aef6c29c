// Turns a graph into one flat JavaScript loop over a batch of points.
//
// Every node is computed once a point, in straight-line code; a conditional selects among values already computed.
// So a branch that has no value (a key missing from a map) sets a failure code, which counts only if it is selected.
import { errorFrom, type CallSite } from '../support/errors'
import { formatPoint } from '../support/format'
import type { Emitted, Emitter, GraphNode, Input } from './graph'
import type { Points } from './points'

interface Failure {
  point: number
  code: number
  detail: number
}

type Kernel = (
  count: number,
  inputs: readonly Float64Array[],
  parameters: Float64Array,
  captured: readonly unknown[],
  out: Float64Array,
) => Failure | undefined

/** Numbers are parameters, so a graph rebuilt in each time step finds its kernel here, already optimised. */
const kernels = new Map<string, Kernel>()
const MAX_KERNELS = 500

function kernelFor(source: string): Kernel {
  let kernel = kernels.get(source)
  if (!kernel) {
    if (kernels.size >= MAX_KERNELS) kernels.clear()
    kernel = new Function('count', 'inputs', 'parameters', 'captured', 'out', source) as Kernel
    kernels.set(source, kernel)
  }
  return kernel
}

class KernelWriter implements Emitter {
  readonly inputs: { source: Input; size: number; origin: CallSite }[] = []
  readonly readers: { offset: number; read: () => ArrayLike<number> }[] = []
  readonly captured: unknown[] = []
  readonly checks: { detail: string; origin: CallSite; message: (detail: number, where: string) => string }[] = []
  parameterCount = 0
  private readonly setup: string[] = []
  private readonly body: string[] = []
  private readonly names = new Map<string, string>()
  private origin: CallSite = {}

  constructor(readonly dim: number) {}

  parameters(count: number, read: () => ArrayLike<number>): string[] {
    this.readers.push({ offset: this.parameterCount, read })
    return Array.from({ length: count }, () => this.define(this.setup, `parameters[${this.parameterCount++}]`))
  }

  input(source: Input): string[] {
    const size = typeof source === 'string' ? this.dim : source.field.components * (source.gradient ? this.dim : 1)
    let index = this.inputs.findIndex((input) => sameInput(input.source, source))
    if (index < 0) index = this.inputs.push({ source, size, origin: this.origin }) - 1
    const array = this.define(this.setup, `inputs[${index}]`)
    return Array.from({ length: size }, (_, component) => `${array}[${size} * point + ${component}]`)
  }

  capture(value: unknown): string {
    return this.define(this.setup, `captured[${this.captured.push(value) - 1}]`)
  }

  require(holds: string, detail: string, message: (detail: number, where: string) => string): string {
    return `(${holds} ? 0 : ${this.checks.push({ detail, message, origin: this.origin })})`
  }

  write(root: GraphNode): string {
    const emitted = new Map<GraphNode, Emitted>()
    for (const node of root.ordered()) {
      this.origin = node.origin
      const args = node.args.map((arg) => emitted.get(arg) as Emitted)
      const parts = node.operation.emit(
        args.map((arg) => arg.parts),
        this,
      )
      const failure = node.operation.failure?.(args, this) ?? anyFailure(args.map((arg) => arg.failure))
      emitted.set(node, {
        parts: parts.map((part) => this.define(this.body, part)),
        failure: this.define(this.body, failure),
      })
    }
    const { parts, failure } = emitted.get(root) as Emitted
    const details = this.checks.map((check) => check.detail)
    return [
      ...this.setup,
      'for (let point = 0; point < count; point++) {',
      ...this.body,
      `if (${failure}) return { point, code: ${failure}, detail: [${details}][${failure} - 1] };`,
      ...parts.map((part, component) => `out[${parts.length} * point + ${component}] = ${part};`),
      '}',
    ].join('\n')
  }

  /** Names an expression, once however often it occurs. */
  private define(section: string[], expression: string): string {
    if (/^\w+$/.test(expression)) return expression
    let name = this.names.get(expression)
    if (name === undefined) {
      name = `v${this.names.size}`
      this.names.set(expression, name)
      section.push(`const ${name} = ${expression};`)
    }
    return name
  }
}

export function anyFailure(failures: readonly string[]): string {
  return failures.filter((failure) => failure !== '0').join(' || ') || '0'
}

function sameInput(a: Input, b: Input): boolean {
  return typeof a === 'string' || typeof b === 'string' ? a === b : a.field === b.field && a.gradient === b.gradient
}

/** One run of a compiled loop that needs nothing but numbers, so that another thread can compile and run it too. */
export interface PortableRun {
  readonly source: string
  readonly parameters: Float64Array
  readonly count: number
  /** The inputs and then the output, each with its size at one point. */
  readonly arrays: readonly (readonly [values: Float64Array, size: number])[]
}

/** A function, compiled for 2D or for 3D. */
export class Program {
  readonly components: number
  private readonly code: KernelWriter
  private readonly source: string
  private readonly kernel: Kernel
  private readonly parameters: Float64Array
  private readonly samples: Float64Array[] = []

  constructor(root: GraphNode, dim: number) {
    this.components = root.size(dim)
    this.code = new KernelWriter(dim)
    this.source = this.code.write(root)
    this.kernel = kernelFor(this.source)
    this.parameters = new Float64Array(this.code.parameterCount)
  }

  /**
   * The components, point after point.
   * @param share may do the loop instead, and says whether it did
   */
  run(
    points: Points,
    out: Float64Array = new Float64Array(points.count * this.components),
    share?: (run: PortableRun) => boolean,
  ): Float64Array {
    const { code, parameters } = this
    for (const { offset, read } of code.readers) parameters.set(read(), offset)
    const inputs = code.inputs.map((_, index) => this.sample(index, points))
    if (share && code.captured.length === 0) {
      const arrays = [
        ...inputs.map((values, index) => [values, code.inputs[index].size] as const),
        [out, this.components] as const,
      ]
      if (share({ source: this.source, parameters, count: points.count, arrays })) return out
    }
    const failure = this.kernel(points.count, inputs, parameters, code.captured, out)
    if (!failure) return out
    const { message, origin } = code.checks[failure.code - 1]
    const where = points.coords.subarray(failure.point * points.dim, (failure.point + 1) * points.dim)
    throw errorFrom(origin, message(failure.detail, formatPoint(where)))
  }

  private sample(index: number, points: Points): Float64Array {
    const { source, size, origin } = this.code.inputs[index]
    if (source === 'coords') return points.coords
    if (source === 'normals') {
      if (points.normals) return points.normals
      throw errorFrom(origin, 'fn.normal() has a value only on walls. Use it in a surface integral or a Neumann flux.')
    }
    if (!(this.samples[index]?.length >= size * points.count))
      this.samples[index] = new Float64Array(size * points.count)
    source.field.sample(points, source.gradient, this.samples[index])
    return this.samples[index]
  }
}
