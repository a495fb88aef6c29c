// Saves a model's parts, and matches saved ones with those of a script that runs again.
import { ModelError } from '../support/errors'
import type { State } from '../support/state'
import type { SavedPart } from './checkpoint-file'
import type { Part } from './parts'

interface Entry {
  readonly part: Part
  readonly shape: string
  /** The numbers that the script began with. */
  readonly initial: State
}

export class ModelState {
  private readonly entries = new Map<string, Entry>()

  constructor(parts: readonly Part[]) {
    const meshes = new Set(parts.filter(({ kind }) => kind === 'mesh').map(({ grid }) => grid))
    const stray = parts.find(({ grid }) => grid && !meshes.has(grid))
    if (stray) throw madeTooEarly(`The mesh of a ${stray.kind}`)
    const constants = parts.filter(isConstant).length
    const turns = new Map<string, number>()
    for (const part of parts) {
      const turn = (turns.get(titleOf(part)) ?? 0) + 1
      turns.set(titleOf(part), turn)
      // Constants have only their order to be known by.
      const shape = isConstant(part) ? `a place among ${constants} constants` : (part.shape ?? '')
      const initial = Object.fromEntries(Object.entries(part.save()).filter(([, value]) => typeof value === 'number'))
      this.entries.set(titleOf(part) + (turn > 1 ? ` number ${turn}` : ''), { part, shape, initial })
    }
  }

  /** A number that the run has not changed is left out, so that a restart takes it from the script as it then is. */
  save(): SavedPart[] {
    return [...this.entries].flatMap(([name, { part, shape, initial }]) => {
      const changed = Object.entries(part.save()).filter(([key, value]) => !Object.is(value, initial[key]))
      return isConstant(part) && changed.length === 0 ? [] : { name, shape, state: Object.fromEntries(changed) }
    })
  }

  /** The first way in which the script differs from the one that saved these parts. */
  mismatch(saved: readonly SavedPart[]): string | undefined {
    for (const { name, shape } of saved) {
      const entry = this.entries.get(name)
      if (!entry) return `it holds the ${name}, which the script does not make before restore()`
      if (entry.shape !== shape) return `its ${name} has ${shape}, but the script's has ${entry.shape}`
    }
    const names = new Set(saved.map(({ name }) => name))
    const added = [...this.entries].find(([name, { part }]) => !names.has(name) && !isConstant(part))
    return added && `it lacks the script's ${added[0]} (what needs no saving can be made after restore())`
  }

  load(saved: readonly SavedPart[]): void {
    const states = new Map(saved.map(({ name, state }) => [name, state]))
    for (const { part } of this.entries.values()) part.clear?.()
    for (const [name, { part, initial }] of this.entries) part.load({ ...initial, ...states.get(name) })
  }
}

export function titleOf({ kind, name }: Part): string {
  return name ? `${kind} '${name}'` : kind
}

export function madeTooEarly(what: string): ModelError {
  return new ModelError(
    `${what} was made before the Checkpoint, which holds only what is made after it. Move new Checkpoint(...) to the top of the script.`,
  )
}

function isConstant({ kind }: Part): boolean {
  return kind === 'Constant'
}
