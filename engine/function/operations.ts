// The operations of the graph: how many components each gives, and the code for each of them.
import { counted } from '../support/format'
import { anyFailure } from './compile'
import type { Emitter, Operation } from './graph'
import type { Field } from './points'

export function literal(value: number): Operation {
  return { literal: value, ...parameters(1, () => [value]) }
}

export function parameters(count: number, read: () => ArrayLike<number>): Operation {
  return { size: () => count, emit: (_, code) => code.parameters(count, read) }
}

export function geometry(source: 'coords' | 'normals'): Operation {
  return { size: (_, dim) => dim, emit: (_, code) => code.input(source) }
}

export function fieldValue(field: Field, gradient: boolean): Operation {
  return {
    field,
    size: (_, dim) =>
      dim === field.dim
        ? field.components * (gradient ? dim : 1)
        : `${field.label} is ${field.dim}D, but is used in ${dim}D. Give points ${field.dim} coordinates, and use variables of one mesh.`,
    emit: (_, code) => code.input({ field, gradient }),
  }
}

export const concatenation: Operation = {
  size: (sizes) => sizes.reduce((a, b) => a + b),
  emit: (args) => args.flat(),
}

export function component(index: number, shownAs = `at(${index})`): Operation {
  return {
    size: ([size]) =>
      index < size
        ? 1
        : `${shownAs} asks for component ${index} of a function with ${counted(size, 'component')}. They count from 0, and z exists only in 3D.`,
    emit: ([parts]) => [parts[index]],
  }
}

/** Component by component, with a scalar spread over a vector. */
export function elementwise(name: string, write: (parts: string[], code: Emitter) => string): Operation {
  return {
    size(sizes) {
      const size = Math.max(...sizes)
      if (sizes.every((other) => other === size || other === 1)) return size
      return `${name} cannot combine functions of ${sizes.join(' and ')} components. They must be equal, or one a scalar; at() picks one component.`
    },
    emit: (args, code) =>
      Array.from({ length: Math.max(...args.map((parts) => parts.length)) }, (_, index) =>
        write(
          args.map((parts) => parts[parts.length === 1 ? 0 : index]),
          code,
        ),
      ),
  }
}

export function infix(name: string, operator: string): Operation {
  return elementwise(name, ([a, b]) => `${a} ${operator} ${b}`)
}

/** A comparison or a logical operator: 1 for true and 0 for false. */
export function predicate(name: string, operator: string): Operation {
  return elementwise(name, ([a, b]) => `${a} ${operator} ${b} ? 1 : 0`)
}

/** Math.pow is ten times slower than the products for the usual exponents. */
export function power(exponent: number | undefined): Operation {
  return elementwise('pow', ([a, b]) => {
    if (exponent === 2 || exponent === 3 || exponent === 4) return Array<string>(exponent).fill(a).join(' * ')
    return exponent === 0.5 ? `Math.sqrt(${a})` : `Math.pow(${a}, ${b})`
  })
}

export const dotProduct: Operation = {
  size: ([a, b]) => (a === b ? 1 : `fn.dot needs two vectors of one length, but got ${a} and ${b} components.`),
  emit: ([a, b]) => [a.map((part, index) => `${part} * ${b[index]}`).join(' + ')],
}

function notScalar(owner: string, role: string, size: number): string {
  return `The ${role} of ${owner} must be a scalar, but has ${size} components. Pick one with at().`
}

/** Arguments: a condition, the value where it holds, and the value elsewhere. */
export function selection(owner: string): Operation {
  return {
    size([condition, a, b]) {
      if (condition !== 1) return notScalar(owner, 'condition', condition)
      return a === b ? a : `The values of ${owner} have ${a} and ${b} components. Give them all the same number.`
    },
    emit: ([[condition], a, b]) => a.map((part, index) => `${condition} ? ${part} : ${b[index]}`),
    failure: ([condition, a, b]) =>
      anyFailure([
        condition.failure,
        a.failure === b.failure ? a.failure : `(${condition.parts[0]} ? ${a.failure} : ${b.failure})`,
      ]),
  }
}

/** Arguments: a condition, the value where it holds, and a scalar for the message where it does not. */
export function requirement(owner: string, message: (detail: number, where: string) => string): Operation {
  return {
    size: ([condition, value]) => (condition === 1 ? value : notScalar(owner, 'condition', condition)),
    emit: ([, value]) => value,
    failure: ([condition, value, detail], code) =>
      anyFailure([condition.failure, code.require(condition.parts[0], detail.parts[0], message), value.failure]),
  }
}

/** Allows for the rounding in a whole number that was interpolated between nodes. */
export function keyMatch(key: number): Operation {
  return {
    size: ([size]) => (size === 1 ? 1 : notScalar('fn.map', 'key', size)),
    emit: ([[value]]) => [`Math.abs(${value} - (${key})) <= ${1e-12 * Math.max(1, Math.abs(key))} ? 1 : 0`],
  }
}
