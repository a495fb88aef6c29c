import { checkInteger, checkNumbers, isList, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { refuseUnknownWrites } from '../support/names'
import { keepInCheckpoints } from '../support/state'
import { Program } from './compile'
import { GraphNode, type Operation } from './graph'
import { component, concatenation, elementwise, infix, literal, parameters, power, predicate } from './operations'
import { PointSet } from './points'

/** A number, a boolean, a function, or an array of them (a vector). */
export type FnLike = number | boolean | Fn | readonly FnLike[]

/**
 * A function of position and of variables. It is a recipe: nothing is computed until a system, an integral or a figure
 * asks, and then from the values that its variables have at that moment.
 *
 * Operations work component by component, and a scalar on either side is spread over a vector.
 * Comparisons give 1 for true and 0 for false.
 */
export class Fn {
  /** @internal */
  readonly node: GraphNode
  private readonly programs: Program[] = []

  /** @internal */
  constructor(operation: Operation, args: readonly FnLike[] = []) {
    this.node = new GraphNode(
      operation,
      args.map((arg) => toFn(arg).node),
    )
  }

  add(other: FnLike): Fn {
    return new Fn(infix('add', '+'), [this, other])
  }

  sub(other: FnLike): Fn {
    return new Fn(infix('sub', '-'), [this, other])
  }

  /** Component by component; see `fn.dot` for the scalar product. */
  mul(other: FnLike): Fn {
    return new Fn(infix('mul', '*'), [this, other])
  }

  div(other: FnLike): Fn {
    return new Fn(infix('div', '/'), [this, other])
  }

  pow(exponent: FnLike): Fn {
    const raised = toFn(exponent)
    return new Fn(power(raised.node.operation.literal), [this, raised])
  }

  neg(): Fn {
    return new Fn(
      elementwise('neg', ([a]) => `-${a}`),
      [this],
    )
  }

  /** Less than. */
  lt(other: FnLike): Fn {
    return new Fn(predicate('lt', '<'), [this, other])
  }

  /** Less than or equal to. */
  le(other: FnLike): Fn {
    return new Fn(predicate('le', '<='), [this, other])
  }

  /** Greater than. */
  gt(other: FnLike): Fn {
    return new Fn(predicate('gt', '>'), [this, other])
  }

  /** Greater than or equal to. */
  ge(other: FnLike): Fn {
    return new Fn(predicate('ge', '>='), [this, other])
  }

  /** Exactly equal to. */
  eq(other: FnLike): Fn {
    return new Fn(predicate('eq', '==='), [this, other])
  }

  /** Not equal to. */
  ne(other: FnLike): Fn {
    return new Fn(predicate('ne', '!=='), [this, other])
  }

  and(other: FnLike): Fn {
    return new Fn(predicate('and', '&&'), [this, other])
  }

  or(other: FnLike): Fn {
    return new Fn(predicate('or', '||'), [this, other])
  }

  /** True where just one of the two is. */
  xor(other: FnLike): Fn {
    return this.not().ne(toFn(other).not())
  }

  not(): Fn {
    return new Fn(
      elementwise('not', ([a]) => `${a} ? 0 : 1`),
      [this],
    )
  }

  /** One component, counted from 0. */
  at(index: number): Fn {
    return new Fn(component(checkInteger('A component', index, 0)), [this])
  }

  /** The components at one point. */
  evaluate(point: readonly number[]): number[] {
    const coords = Float64Array.from(checkNumbers('The point (evaluateAt takes many)', point, [2, 3]))
    return Array.from(this.compiled(coords.length).run({ dim: coords.length, count: 1, coords }))
  }

  /** The values at many points, or at the nodes of an index set: point after point, components side by side. */
  evaluateAt(points: readonly (readonly number[])[] | PointSet): Float64Array {
    if (points instanceof PointSet) {
      const batch = points.points()
      return this.compiled(batch.dim).run(batch)
    }
    if (!Array.isArray(points)) throw wrongValue('The points', 'an array of points or an index set', points)
    if (points.length === 0) return new Float64Array()
    const dim = checkNumbers('Point 0', points[0], [2, 3]).length
    const coords = new Float64Array(dim * points.length)
    for (const [index, point] of points.entries()) coords.set(checkNumbers(`Point ${index}`, point, [dim]), dim * index)
    return this.compiled(dim).run({ dim, count: points.length, coords })
  }

  /** @internal */
  compiled(dim: number): Program {
    return (this.programs[dim] ??= new Program(this.node, dim))
  }

  /** @internal JavaScript would make NaN of `2 * temperature`, and false of `temperature > 0.5`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return `[${this.constructor.name}]`
    throw new ModelError(
      'A function cannot stand beside + - * / < or >, or go into Math. ' +
        'Use its methods, as in a.mul(2).gt(b), or write fn.expr`2 * ${a} > ${b}`.',
    )
  }
}
refuseUnknownWrites(Fn)

/** A function whose value may be changed between solves. */
export class Constant extends Fn {
  private readonly cell: { values: number[]; isVector: boolean }

  /** @internal */
  constructor(value: number | readonly number[]) {
    const cell = { values: constantValues(value), isVector: isList(value) }
    super(parameters(cell.values.length, () => cell.values))
    this.cell = cell
    keepInCheckpoints({
      kind: 'Constant',
      save: () => Object.fromEntries(cell.values.entries()),
      load: (values) => (this.value = Object.values(values)),
    })
  }

  /** A new value must have as many components as the first. */
  get value(): number | number[] {
    return this.cell.isVector ? this.cell.values : this.cell.values[0]
  }

  set value(value: number | readonly number[]) {
    const values = constantValues(value)
    if (values.length !== this.cell.values.length) {
      throw new ModelError(
        `This constant has ${counted(this.cell.values.length, 'component')}, but the new value has ${values.length}. ` +
          'Give it as many, or make a new constant.',
      )
    }
    this.cell.values = values
  }
}

function constantValues(value: unknown): number[] {
  const values = isList(value) ? Array.from(value) : [value]
  if (values.length > 0 && values.every((item) => typeof item === 'number')) return Object.seal(values)
  throw wrongValue("A constant's value", 'a number or an array of numbers', value)
}

/** @internal */
export function toFn(value: FnLike, name = 'An operand'): Fn {
  if (value instanceof Fn) return value
  if (typeof value === 'number' || typeof value === 'boolean') return new Fn(literal(Number(value)))
  if (isList(value) && value.length > 0) {
    return new Fn(
      concatenation,
      Array.from(value, (part) => toFn(part, name)),
    )
  }
  throw wrongValue(name, 'a number, a variable, a function from fn (such as fn.expr`2 * x`) or an array of them', value)
}
