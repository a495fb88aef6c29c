import type { Grid } from '../fem/grid'
import { NodePoints } from '../fem/point-batches'
import { PointSet, type Points } from '../function/points'
import { checkInstance, checkInteger } from '../support/checks'
import { ModelError } from '../support/errors'

/**
 * A set of nodes of one mesh. Get one from `mesh.walls`, `mesh.nodesWhere` or `mesh.specialSets`.
 * `add` and `remove` change the set; the other methods return a new one.
 */
export class IndexSet extends PointSet implements Iterable<number> {
  /** @internal */
  readonly grid: Grid
  /** One bit a node. */
  private readonly words: Int32Array

  /** @internal */
  constructor(grid: Grid, nodes: Iterable<number> = []) {
    super()
    this.grid = grid
    this.words = new Int32Array(Math.ceil(grid.nodeCount / 32))
    for (const node of nodes) this.add(node)
  }

  get size(): number {
    let size = 0
    for (let word of this.words) for (; word !== 0; word &= word - 1) size++
    return size
  }

  add(node: number): this {
    this.words[this.checked(node) >> 5] |= 1 << node
    return this
  }

  remove(node: number): this {
    this.words[this.checked(node) >> 5] &= ~(1 << node)
    return this
  }

  has(node: number): boolean {
    return node === node >>> 0 && (this.words[node >>> 5] & (1 << node)) !== 0
  }

  /** The nodes in either set. */
  union(other: IndexSet): IndexSet {
    return this.combined(other, (a, b) => a | b)
  }

  /** The nodes in both sets. */
  intersection(other: IndexSet): IndexSet {
    return this.combined(other, (a, b) => a & b)
  }

  /** The nodes in this set and not in the other. */
  difference(other: IndexSet): IndexSet {
    return this.combined(other, (a, b) => a & ~b)
  }

  /** The mesh's nodes that are not in this set. */
  inverse(): IndexSet {
    const inverse = this.combined(this, (a) => ~a)
    const used = this.grid.nodeCount % 32
    if (used > 0) inverse.words[inverse.words.length - 1] &= ~(-1 << used)
    return inverse
  }

  copy(): IndexSet {
    return this.union(this)
  }

  equals(other: IndexSet): boolean {
    const { words } = setOn(this.grid, other, 'The other set')
    return this.words.every((word, index) => word === words[index])
  }

  /** In rising order. */
  *[Symbol.iterator](): Iterator<number> {
    for (let index = 0; index < this.words.length; index++) {
      for (let word = this.words[index]; word !== 0; word &= word - 1) yield 32 * index + 31 - Math.clz32(word & -word)
    }
  }

  /** @internal */
  points(): Points {
    return new NodePoints(this.grid, Int32Array.from(this))
  }

  /** @internal What console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return new Set(this)
  }

  private checked(node: number): number {
    return checkInteger('A node', node, 0, this.grid.nodeCount - 1)
  }

  private combined(other: IndexSet, combine: (a: number, b: number) => number): IndexSet {
    const { words } = setOn(this.grid, other, 'The other set')
    const result = new IndexSet(this.grid)
    for (let index = 0; index < words.length; index++) result.words[index] = combine(this.words[index], words[index])
    return result
  }
}

/** @internal */
export function setOn(grid: Grid, value: unknown, name: string): IndexSet {
  const set = checkInstance(name, value, IndexSet, "an index set, such as mesh.walls('top')")
  if (set.grid === grid) return set
  throw new ModelError(
    `${name} belongs to another mesh (${set.grid.cellRes.join(' x ')} elements; this one has ` +
      `${grid.cellRes.join(' x ')}). Take the set from this mesh.`,
  )
}
