// The symbolic graph behind every function.
import { callSite, errorFrom, type CallSite } from '../support/errors'
import type { Field } from './points'

/** Writes the body of a kernel's loop. Every string is a JavaScript expression for one number at one point. */
export interface Emitter {
  readonly dim: number
  /** Numbers that are read afresh at each evaluation. */
  parameters(count: number, read: () => ArrayLike<number>): string[]
  input(source: Input): string[]
  /** Any value that the kernel needs as it is. */
  capture(value: unknown): string
  /** An expression that is zero, or marks the point as failed with this message where `holds` is false. */
  require(holds: string, detail: string, message: (detail: number, where: string) => string): string
}

export type Input = 'coords' | 'normals' | { field: Field; gradient: boolean }

/** The compiled form of a node: its components, and a code that is not zero where it has no value. */
export interface Emitted {
  readonly parts: readonly string[]
  readonly failure: string
}

export interface Operation {
  /** The number of components, or the reason why these arguments do not fit. */
  size(sizes: readonly number[], dim: number): number | string
  /** One expression a component. */
  emit(args: readonly (readonly string[])[], code: Emitter): readonly string[]
  /** By default a node fails wherever one of its arguments does. */
  failure?(args: readonly Emitted[], code: Emitter): string
  /** The field that this leaf reads. */
  readonly field?: Field
  /** The value of a leaf that is one fixed number. */
  readonly literal?: number
}

type Size = number | { reason: string; origin: CallSite }

export class GraphNode {
  readonly origin = callSite()
  /** In 2D and in 3D, since `fn.coord()` does not know its mesh. */
  private readonly sizes: readonly Size[]
  /** Known once the node reads a field. */
  private readonly dim: number | undefined

  constructor(
    readonly operation: Operation,
    readonly args: readonly GraphNode[] = [],
  ) {
    this.dim = operation.field?.dim ?? args.find((arg) => arg.dim)?.dim
    this.sizes = [2, 3].map((dim) => {
      const sizes = args.map((arg) => arg.sizes[dim - 2])
      const size = sizes.find((size) => typeof size !== 'number') ?? operation.size(sizes as number[], dim)
      return typeof size === 'string' ? { reason: size, origin: this.origin } : size
    })
    // Fail on the line that is at fault, unless some mesh could still make it right.
    if (this.dim) this.size(this.dim)
    else if (this.sizes.every((size) => typeof size !== 'number'))
      this.size(this.sizes[0].origin === this.origin ? 2 : 3)
  }

  size(dim: number): number {
    const size = this.sizes[dim - 2]
    if (typeof size === 'number') return size
    throw errorFrom(size.origin, size.reason)
  }

  /** Every node that this one depends on, arguments first and itself last. No recursion: sums of 10,000 terms occur. */
  ordered(): GraphNode[] {
    const order: GraphNode[] = []
    const seen = new Set<GraphNode>([this])
    const path = [{ node: this as GraphNode, next: 0 }]
    while (path.length > 0) {
      const top = path[path.length - 1]
      const arg = top.node.args[top.next++] as GraphNode | undefined
      if (!arg) {
        order.push(top.node)
        path.pop()
      } else if (!seen.has(arg)) {
        seen.add(arg)
        path.push({ node: arg, next: 0 })
      }
    }
    return order
  }

  fields(): Set<Field> {
    return new Set(this.ordered().flatMap((node) => node.operation.field ?? []))
  }
}
