// The matrix B W B' on the amplitudes of a checkerboard pressure. See systems/stokes/checkerboard-cycle.ts.
//
// Its lattice has a node in each cell of the mesh. Each of its own cells takes the velocity nodes between its corners.
import { add, clear, get, index, NONE, put } from '../arrays'
import { blockOf, Divergence } from '../cells/divergence'
import { addOuter } from '../dense'
import { CellSum, Lattice } from '../lattice'

@unmanaged
export class Checkerboard extends CellSum {
  divergence: Divergence
  /** [cell of the mesh][amplitude][pressure unknown] */
  shapes: usize
  /** W, as a nodal vector of the velocity. It is zero where that is held. */
  compliance: usize
  /** [cell of the mesh][amplitude]: what is added to the diagonal. */
  ridge: usize
  /** For each node of the lattice, its cell of the mesh or -1; and the other way. */
  cellOf: usize
  nodeOf: usize
}

/** The last velocity node, along one direction, that belongs to the lattice's cell number `own`. */
function lastNode(mesh: Lattice, own: usize, ownCells: usize, meshCells: usize): usize {
  return mesh.order * (own + 1 === ownCells ? meshCells : own + 1)
}

/** `force` is B' of each amplitude around the velocity unknown, whose node lies at (x, y, z) from the first corner's first. */
function addUnknown(
  board: Checkerboard,
  corner: usize,
  x: usize,
  y: usize,
  z: usize,
  i: usize,
  matrix: usize,
  force: usize,
): void {
  const lattice = board.lattice
  const mesh = board.divergence.lattice
  const order = mesh.order
  const rows = board.divergence.rows
  const amplitudes = lattice.components
  let compliance: f64 = 0
  clear(force, 8 * lattice.stride)
  for (let node: usize = 0; node < lattice.nodes; node++) {
    // Below zero, these wrap round.
    const localX = x - order * (node & 1)
    const localY = y - order * ((node >> 1) & 1)
    const localZ = z - order * (node >> 2)
    const cell = index(board.cellOf, (corner + index(lattice.offsets, node * amplitudes)) / amplitudes)
    if (localX > order || localY > order || localZ > order || cell === NONE) continue
    const column = mesh.dim * (localX + (order + 1) * (localY + (order + 1) * localZ)) + i
    const block = blockOf(board.divergence, cell) + 8 * column
    compliance = get(board.compliance, index(mesh.firsts, cell) + index(mesh.offsets, column))
    for (
      let m: usize = 0, shape = board.shapes + 8 * cell * amplitudes * rows;
      m < amplitudes;
      m++, shape += 8 * rows
    ) {
      for (let k: usize = 0; k < rows; k++) add(force, node * amplitudes + m, get(shape, k) * get(block, k * mesh.size))
    }
  }
  addOuter(matrix, compliance, force, force, lattice.size, lattice.stride)
}

export function checkerboardMatrix(board: Checkerboard, cell: usize, matrix: usize, scratch: usize): void {
  const lattice = board.lattice
  const mesh = board.divergence.lattice
  const order = mesh.order
  const amplitudes = lattice.components
  const row = cell / lattice.cellsX
  const k = row / lattice.cellsY
  const j = row - k * lattice.cellsY
  const i = cell - row * lattice.cellsX
  const corner = index(lattice.firsts, cell)
  const numbers = lattice.numbers + 4 * corner
  // On a periodic wall the first node is the last one's twin, and belongs to the last cell.
  const twinsX = index(board.cellOf, lattice.nodesX - 1) === 0
  const twinsY = index(board.cellOf, lattice.nodesX * (lattice.nodesY - 1)) === 0
  const twinsZ = index(board.cellOf, lattice.nodesX * lattice.nodesY * (lattice.nodesZ - 1)) === 0
  const lastZ: usize = mesh.dim === 2 ? 0 : lastNode(mesh, k, lattice.cellsZ, mesh.cellsZ) - order * k
  clear(matrix, 8 * lattice.size * lattice.stride)
  for (let z: usize = mesh.dim === 3 && (k || twinsZ) ? 1 : 0; z <= lastZ; z++) {
    for (let y: usize = j || twinsY ? 1 : 0; y <= lastNode(mesh, j, lattice.cellsY, mesh.cellsY) - order * j; y++) {
      for (let x: usize = i || twinsX ? 1 : 0; x <= lastNode(mesh, i, lattice.cellsX, mesh.cellsX) - order * i; x++) {
        for (let n: usize = 0; n < mesh.dim; n++) addUnknown(board, corner, x, y, z, n, matrix, scratch)
      }
    }
  }
  for (let at: usize = 0; at < lattice.size; at++) {
    const entry = index(numbers, index(lattice.offsets, at))
    if (entry === NONE) continue
    const ridge = get(board.ridge, index(board.cellOf, entry / amplitudes) * amplitudes + (entry % amplitudes))
    add(matrix, at * (lattice.stride + 1), ridge / (lattice.nodes as f64))
  }
}

export function toAmplitudes(
  first: usize,
  end: usize,
  _: usize,
  board: Checkerboard,
  pressure: usize,
  out: usize,
): void {
  const amplitudes = board.lattice.components
  const rows = board.divergence.rows
  for (let cell = first, shape = board.shapes + 8 * first * amplitudes * rows; cell < end; cell++) {
    for (let m: usize = 0; m < amplitudes; m++, shape += 8 * rows) {
      let sum: f64 = 0
      for (let k: usize = 0; k < rows; k++) sum += get(shape, k) * get(pressure, cell * rows + k)
      put(out, index(board.nodeOf, cell) * amplitudes + m, sum)
    }
  }
}

export function addFromAmplitudes(
  first: usize,
  end: usize,
  _scratch: usize,
  board: Checkerboard,
  weight: f64,
  input: usize,
  pressure: usize,
): void {
  const amplitudes = board.lattice.components
  const rows = board.divergence.rows
  for (let cell = first, shape = board.shapes + 8 * first * amplitudes * rows; cell < end; cell++) {
    for (let m: usize = 0; m < amplitudes; m++, shape += 8 * rows) {
      const amplitude = weight * get(input, index(board.nodeOf, cell) * amplitudes + m)
      for (let k: usize = 0; k < rows; k++) add(pressure, cell * rows + k, amplitude * get(shape, k))
    }
  }
}
