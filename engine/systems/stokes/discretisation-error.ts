/**
 * Whether a sum that should be zero misses only by the error of the element's rules: finer ones remove most of it, or
 * it is tiny beside its terms and of the size by which the rules disagree.
 */
export function isDiscretisationError(net: number, finer: number, gross: number): boolean {
  return Math.abs(finer) <= 0.25 * Math.abs(net) || Math.abs(net) <= Math.min(1e-5 * gross, 10 * Math.abs(finer - net))
}
