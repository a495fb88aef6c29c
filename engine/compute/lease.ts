// What an object keeps in the heap between uses.
//
// No finaliser runs while a script computes, so the heap cannot learn that an owner is gone. It is a cache instead:
// before it grows it evicts the leases that were used longest ago, and an owner that comes back builds its own again.
import { Arena, beforeGrowing } from './heap'

/** Idle leases of this many bytes in all are never evicted for thrift. */
const HARMLESS = 64e6
const MOST_SPARED = 16

/** With their sizes, oldest first. */
const idle = new Map<Arena, number>()
let idleBytes = 0
/** How many of the newest idle leases stay. Each owner that comes back to an evicted one adds to it. */
let spared = 3

function leaveIdle(arena: Arena): boolean {
  idleBytes -= idle.get(arena) ?? 0
  return idle.delete(arena)
}

beforeGrowing((urgent) => {
  const [oldest] = idle.keys()
  if (!oldest || (!urgent && (idleBytes <= HARMLESS || idle.size <= spared))) return false
  leaveIdle(oldest)
  oldest.release()
  return true
})

export class Lease<Value> {
  private held: { arena: Arena; value: Value } | undefined

  constructor(private readonly build: (arena: Arena) => Value) {}

  /** The value stays in the heap while the work runs. Where that throws, the value is dropped, since it may be half made. */
  use<Result>(work: (value: Value) => Result): Result {
    if (this.held && !leaveIdle(this.held.arena)) {
      this.held = undefined
      spared = Math.min(spared + 1, MOST_SPARED)
    }
    const arena = this.held?.arena ?? new Arena()
    try {
      this.held ??= { arena, value: this.build(arena) }
      const result = work(this.held.value)
      const { size } = arena
      idle.set(arena, size)
      idleBytes += size
      return result
    } catch (error) {
      this.held = undefined
      arena.release()
      throw error
    }
  }

  end(): void {
    if (this.held && leaveIdle(this.held.arena)) this.held.arena.release()
    this.held = undefined
  }
}
