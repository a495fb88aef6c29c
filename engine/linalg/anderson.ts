// Anderson acceleration of a fixed-point iteration x = G(x). The next iterate combines the last few values of G, with
// the weights under which their residuals G(x) - x have the least norm.
import { addScaled, dot, norm, scale } from './vectors'

export class Anderson {
  /** Newest first. */
  private history: { residual: Float64Array; images: readonly Float64Array[] }[] = []

  constructor(private readonly depth: number) {}

  /**
   * Turns `images`, the parts of G(x), into the next iterate in place.
   * @param before x's first part; that part alone decides the weights
   */
  mix(before: Float64Array, images: readonly Float64Array[]): void {
    const residual = images[0].slice()
    addScaled(residual, -1, before)
    // A step that made things much worse shows that the history no longer describes G.
    if (this.history.length > 0 && norm(residual) > 2 * norm(this.history[0].residual)) this.history = []
    const latest = { residual, images: images.map((part) => part.slice()) }

    // Least squares by Gram-Schmidt on the differences from the latest, dropping those that are nearly dependent.
    const basis: (typeof latest)[] = []
    for (const earlier of this.history) {
      const vectors = [earlier.residual, ...earlier.images].map((part) => part.slice())
      const [difference, ...moves] = vectors
      const add = (factor: number, other: typeof latest): void =>
        [other.residual, ...other.images].forEach((part, index) => addScaled(vectors[index], factor, part))
      add(-1, latest)
      const size = norm(difference)
      for (const known of basis) add(-dot(difference, known.residual), known)
      const remaining = norm(difference)
      if (!(remaining > 1e-6 * size)) continue
      for (const part of vectors) scale(part, 1 / remaining)
      basis.push({ residual: difference, images: moves })
      const weight = -dot(difference, residual)
      images.forEach((part, index) => addScaled(part, weight, moves[index]))
    }
    this.history = [latest, ...this.history].slice(0, this.depth)
  }
}
