import { get, index, put } from '../arrays'

/** The points of a rule in the given cells of a regular grid, which spans `box`. As `regularCoord` in fem/grid.ts. */
export function placePoints(
  first: usize,
  end: usize,
  _scratch: usize,
  cells: usize,
  dim: usize,
  cellRes: usize,
  box: usize,
  locals: usize,
  count: usize,
  out: usize,
): void {
  for (let at = first; at < end; at++) {
    for (let axis: usize = 0, rest = index(cells, at); axis < dim; axis++) {
      const across = index(cellRes, axis)
      const middle = ((rest % across) as i32 as f64) + 0.5
      const start = get(box, axis)
      const length = get(box, dim + axis) - start
      rest /= across
      for (let point: usize = 0, to = at * count * dim + axis; point < count; point++, to += dim) {
        const fraction = (middle + 0.5 * get(locals, point * dim + axis)) / (across as i32 as f64)
        put(out, to, fraction === 1 ? get(box, dim + axis) : start + length * fraction)
      }
    }
  }
}
