// The symbolic factorisation: which unknowns each front eliminates, and which it passes on.
import { index, NONE, padded, putIndex } from '../arrays'
import { Lattice } from '../lattice'
import { Front, frontAt, Plan } from './layout'

function numberOf(lattice: Lattice, numbers: usize, cell: usize, i: usize): usize {
  return index(numbers, index(lattice.firsts, cell) + index(lattice.offsets, i))
}

/** An unknown is eliminated in the smallest box that holds all its cells. That covers periodic seams too. */
export function findOwners(
  first: usize,
  end: usize,
  plan: Plan,
  lattice: Lattice,
  numbers: usize,
  owners: usize,
): void {
  for (let leaf = first; leaf < end; leaf++) {
    const front = frontAt(plan, leaf)
    for (let place = front.firstCell; place < front.firstCell + front.cellCount; place++) {
      const cell = index(plan.cells, place)
      for (let i: usize = 0; i < lattice.size; i++) {
        const entry = numberOf(lattice, numbers, cell, i)
        if (entry === NONE) continue
        let owner = index(owners, entry) === NONE ? leaf : index(owners, entry)
        // Children come first, so the first ancestor past this leaf holds it.
        while (owner < leaf) owner = frontAt(plan, owner).parent
        putIndex(owners, entry, owner)
      }
    }
  }
}

/** Turns each entry's owner into its rank. */
export function rankUnknowns(plan: Plan, ranks: usize, length: usize): void {
  for (let entry: usize = 0; entry < length; entry++) {
    if (index(ranks, entry) !== NONE) frontAt(plan, index(ranks, entry)).pivots++
  }
  for (let number: usize = 0, first: usize = 0; number < plan.frontCount; number++) {
    const front = frontAt(plan, number)
    front.first = first
    first += front.pivots
    front.pivots = 0
  }
  for (let entry: usize = 0; entry < length; entry++) {
    if (index(ranks, entry) === NONE) continue
    const front = frontAt(plan, index(ranks, entry))
    putIndex(ranks, entry, front.first + front.pivots)
    putIndex(plan.entries, front.first + front.pivots++, entry)
  }
}

/** How many of the front's border lie below a rank. */
function placeInBorder(front: Front, rank: usize): usize {
  let place = front.borders
  while (place > 0 && index(front.border, place - 1) >= rank) place--
  return place
}

/** The first pass finds the border, and the second its final rows. */
function analyseLeaf(plan: Plan, front: Front, lattice: Lattice, numbers: usize, ranks: usize): void {
  const end = front.first + front.pivots
  for (let pass = 0; pass < 2; pass++) {
    for (let place = front.firstCell; place < front.firstCell + front.cellCount; place++) {
      const cell = index(plan.cells, place)
      for (let i: usize = 0; i < lattice.size; i++) {
        const entry = numberOf(lattice, numbers, cell, i)
        const rank = entry === NONE ? NONE : index(ranks, entry)
        let row = rank === NONE ? NONE : rank - front.first
        if (rank !== NONE && rank >= end) {
          const at = placeInBorder(front, rank)
          row = padded(front.pivots) + at
          if (at === front.borders || index(front.border, at) !== rank) {
            for (let later = front.borders++; later > at; later--)
              putIndex(front.border, later, index(front.border, later - 1))
            putIndex(front.border, at, rank)
          }
        }
        store<u16>(plan.cellRows + 2 * (place * lattice.size + i), row)
      }
    }
  }
}

/** Merges the children's borders, and turns those into rows of this front. */
function analyseParent(front: Front, left: Front, right: Front): void {
  for (let i: usize = 0, j: usize = 0; i < left.borders || j < right.borders;) {
    const fromLeft = i < left.borders ? index(left.border, i) : NONE
    const fromRight = j < right.borders ? index(right.border, j) : NONE
    const rank = min(fromLeft, fromRight)
    let row = rank - front.first
    if (row >= front.pivots) {
      row = padded(front.pivots) + front.borders
      putIndex(front.border, front.borders++, rank)
    }
    if (fromLeft === rank) putIndex(left.border, i++, row)
    if (fromRight === rank) putIndex(right.border, j++, row)
  }
}

export function analyseLeaves(
  first: usize,
  end: usize,
  _: usize,
  plan: Plan,
  lattice: Lattice,
  numbers: usize,
  ranks: usize,
): void {
  for (let number = first; number < end; number++) {
    if (frontAt(plan, number).left === NONE) analyseLeaf(plan, frontAt(plan, number), lattice, numbers, ranks)
  }
}

export function analyseParents(first: usize, end: usize, plan: Plan): void {
  for (let number = first; number < end; number++) {
    const front = frontAt(plan, number)
    if (front.left !== NONE) analyseParent(front, frontAt(plan, front.left), frontAt(plan, front.right))
  }
}
