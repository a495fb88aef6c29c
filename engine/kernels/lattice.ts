// The unknowns of a structured grid. See linalg/lattice.ts.
import { add, get, index, put, putIndex } from './arrays'

@unmanaged
export class Lattice {
  dim: usize
  order: usize
  components: usize
  cellsX: usize
  cellsY: usize
  cellsZ: usize
  nodesX: usize
  nodesY: usize
  nodesZ: usize
  /** Of one cell: its nodes, its unknowns, and the length of a row of its matrix. */
  nodes: usize
  size: usize
  stride: usize
  offsets: usize
  firsts: usize
  numbers: usize
  held: usize
  heldCount: usize
  /** Pairs of a twin and its master. */
  twins: usize
  twinCount: usize
}

/** A matrix that is a sum of cell matrices. cell-matrix.ts tells the kinds apart. */
@unmanaged
export class CellSum {
  kind: usize
  lattice: Lattice
}

export function numberLattice(lattice: Lattice): void {
  let cell: usize = 0
  for (let k: usize = 0; k < lattice.cellsZ; k++) {
    for (let j: usize = 0; j < lattice.cellsY; j++) {
      const row = lattice.nodesX * (j + lattice.nodesY * k)
      for (let i: usize = 0; i < lattice.cellsX; i++) {
        putIndex(lattice.firsts, cell++, lattice.components * lattice.order * (row + i))
      }
    }
  }
  const numbers = lattice.numbers
  const length = lattice.components * lattice.nodesX * lattice.nodesY * lattice.nodesZ
  for (let entry: usize = 0; entry < length; entry++) putIndex(numbers, entry, entry)
}

export function collect(lattice: Lattice, vector: usize): void {
  for (let at: usize = 0; at < 2 * lattice.twinCount; at += 2) {
    add(vector, index(lattice.twins, at + 1), get(vector, index(lattice.twins, at)))
    put(vector, index(lattice.twins, at), 0)
  }
  for (let at: usize = 0; at < lattice.heldCount; at++) put(vector, index(lattice.held, at), 0)
}

export function spread(lattice: Lattice, vector: usize, atHeld: f64): void {
  for (let at: usize = 0; at < lattice.heldCount; at++) put(vector, index(lattice.held, at), atHeld)
  for (let at: usize = 0; at < 2 * lattice.twinCount; at += 2) {
    put(vector, index(lattice.twins, at), get(vector, index(lattice.twins, at + 1)))
  }
}
