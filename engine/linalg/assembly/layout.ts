// A front is the lower triangle of a dense symmetric matrix, pivots first. Both the pivots and the other rows are
// padded to a multiple of four and stored in strips of four rows, column after column. That is the form in which the
// multiply kernel reads both its operands, so nothing is ever repacked.
//
// The pivot columns (the panel) become part of the factor. The rest (the update) is handed to the parent front.

/** Bytes in one column of a strip, and in a 4 x 4 tile. */
export const COLUMN: usize = 32
export const TILE: usize = 128

/** Offset of a strip in a triangle, whose strip i has i + 1 tiles. */
export function triangleStrip(strip: usize): usize {
  return (TILE / 2) * strip * (strip + 1)
}

/** Offset of a strip in a panel: a triangle on top of a rectangle. */
export function panelStrip(strip: usize, pivotStrips: usize): usize {
  if (strip <= pivotStrips) return triangleStrip(strip)
  return triangleStrip(pivotStrips) + (strip - pivotStrips) * pivotStrips * TILE
}

export function stripsFor(rows: usize): usize {
  return (rows + 3) >> 2
}

/** a b + c, in one instruction where the runtime has it. */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(f64x2.mul(a, b), c)
}
