import { padded } from './arrays'
import { EllipticOperator, ellipticMatrix } from './cells/elliptic-matrix'
import { CellSum } from './lattice'
import { Checkerboard, checkerboardMatrix } from './multigrid/checkerboard'
import { Stencil, stencilMatrix } from './multigrid/stencil'

/** As `CELL_SUMS` in linalg/lattice.ts. */
const STORED: usize = 0
const ELLIPTIC: usize = 1
const STENCIL: usize = 2

@unmanaged
class StoredCells extends CellSum {
  matrices: usize
}

/** Bytes of one cell's matrix. */
function matrixBytes(sum: CellSum): usize {
  return 8 * padded(sum.lattice.size) * sum.lattice.stride
}

/** Writes one cell's matrix. The memory after it is the scratch that this may use. */
export function cellMatrix(sum: CellSum, cell: usize, matrix: usize): void {
  const scratch = matrix + matrixBytes(sum)
  if (sum.kind === ELLIPTIC) ellipticMatrix(changetype<EllipticOperator>(sum), cell, matrix, scratch)
  else if (sum.kind === STENCIL) stencilMatrix(changetype<Stencil>(sum), cell, matrix)
  else if (sum.kind !== STORED) checkerboardMatrix(changetype<Checkerboard>(sum), cell, matrix, scratch)
  else memory.copy(matrix, changetype<StoredCells>(sum).matrices + cell * matrixBytes(sum), matrixBytes(sum))
}
