// Operations on tensors. A full tensor is stored row after row; a symmetric one as xx, yy, [zz,] xy[, xz, yz].
import type { Operation } from './graph'

/** The row and column of each component of a symmetric tensor. */
export function symmetricEntries(dim: number): readonly (readonly [row: number, column: number])[] {
  // prettier-ignore
  return dim === 2 ? [[0, 0], [1, 1], [0, 1]] : [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]]
}

export function symmetricSize(dim: number): number {
  return symmetricEntries(dim).length
}

function ofFull(
  name: string,
  size: (dim: number) => number,
  emit: (t: readonly string[], dim: number) => string[],
): Operation {
  return {
    size: ([given]) =>
      given === 4 || given === 9
        ? size(Math.sqrt(given))
        : `fn.${name} needs a full tensor of 4 or 9 components, such as velocity.gradient, but got ${given}.`,
    emit: ([t]) => emit(t, Math.sqrt(t.length)),
  }
}

function ofSymmetric(
  name: string,
  size: (given: number) => number,
  emit: (t: readonly string[], dim: number) => string[],
): Operation {
  return {
    size: ([given], dim) =>
      given === 6 || given === symmetricSize(dim)
        ? size(given)
        : `fn.${name} needs a symmetric tensor of ${symmetricSize(dim)} components, but got ${given}. fn.symmetric makes one from a gradient.`,
    emit: ([t]) => emit(t, t.length === 3 ? 2 : 3),
  }
}

const traceOf = (t: readonly string[], dim: number): string => t.slice(0, dim).join(' + ')

/** (t + t') / 2 */
export const symmetric = ofFull('symmetric', symmetricSize, (t, dim) =>
  symmetricEntries(dim).map(([i, j]) => (i === j ? t[i * dim + i] : `0.5 * (${t[i * dim + j]} + ${t[j * dim + i]})`)),
)

/** (t - t') / 2 */
export const antisymmetric = ofFull(
  'antisymmetric',
  (dim) => dim * dim,
  (t, dim) => t.map((entry, at) => `0.5 * (${entry} - ${t[(at % dim) * dim + Math.floor(at / dim)]})`),
)

export const trace = ofSymmetric(
  'trace',
  () => 1,
  (t, dim) => [traceOf(t, dim)],
)

/** t - trace(t) I / dim */
export const deviatoric = ofSymmetric(
  'deviatoric',
  (given) => given,
  (t, dim) => t.map((entry, at) => (at < dim ? `${entry} - (${traceOf(t, dim)}) / ${dim}` : entry)),
)

/** sqrt(t:t / 2), where each entry off the diagonal stands for two. */
export const secondInvariant = ofSymmetric(
  'secondInvariant',
  () => 1,
  (t, dim) => [`Math.sqrt(${t.map((entry, at) => `${at < dim ? '0.5 * ' : ''}${entry} * ${entry}`).join(' + ')})`],
)
