// A misspelt name is an error with a suggestion, never an ignored option or an `undefined`.
import { distance } from 'fastest-levenshtein'
import { isPlainObject } from './checks'
import { ModelError } from './errors'
import { formatValue } from './format'

function nearest(name: string, known: readonly string[]): string | undefined {
  // Underworld's fn_viscosity and temperatureField are our viscosity and temperature.
  const typed = name.replace(/^fn_|Field$/g, '').toLowerCase()
  const letters = (text: string): string => [...text].sort().join('')
  const ranked = known.map((candidate) => {
    const lower = candidate.toLowerCase()
    const edits = distance(typed, lower) / Math.max(typed.length, lower.length)
    const contained = Math.min(typed.length, lower.length) >= 3 && (lower.includes(typed) || typed.includes(lower))
    return { candidate, score: contained || letters(typed) === letters(lower) ? edits / 2 : edits }
  })
  ranked.sort((a, b) => a.score - b.score)
  return ranked[0]?.score <= 0.5 ? ranked[0].candidate : undefined
}

/** @param kind what was looked for, such as "wall" */
export function unknownName(kind: string, name: unknown, known: readonly string[]): ModelError {
  const guess = typeof name === 'string' ? nearest(name, known) : undefined
  const suggestion = guess === undefined ? '' : ` Did you mean '${guess}'?`
  const choices =
    known.length > 0 && known.length <= (guess === undefined ? 200 : 10) ? ` The choices are: ${known.join(', ')}.` : ''
  return new ModelError(`Unknown ${kind} ${formatValue(name)}.${suggestion}${choices}`)
}

export function checkChoice<Name extends string>(kind: string, name: unknown, known: readonly Name[]): Name {
  if (!known.includes(name as Name)) throw unknownName(kind, name, known)
  return name as Name
}

export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (!isPlainObject(options)) {
    throw new ModelError(`${owner} takes its options as { ${known.join(', ')} }, but got ${formatValue(options)}.`)
  }
  for (const name of Object.keys(options)) checkChoice(`${owner} option`, name, known)
}

/** Names that JavaScript itself looks for on any object. */
const PROBED = new Set(['then', 'toJSON', '__esModule', 'default'])

/** The same object, except that reading a name which it lacks is an error. */
export function refuseUnknownReads<Target extends object>(kind: string, target: Target): Target {
  return new Proxy(target, {
    get(_, name) {
      if (typeof name === 'symbol' || name in target || PROBED.has(name)) return Reflect.get(target, name)
      throw unknownName(kind, name, Object.keys(target))
    },
  })
}

/** Makes `stokes.viscocity = 2` an error. Only a write that no field or setter takes reaches the end of the chain. */
export function refuseUnknownWrites(baseClass: { prototype: object }): void {
  const plain = {}
  const endOfChain = new Proxy(plain, {
    set(_target, name, _value, instance: object): never {
      throw unknownName(
        `${instance.constructor.name} setting`,
        String(name),
        settersOf(Object.getPrototypeOf(instance)),
      )
    },
  })
  Object.setPrototypeOf(baseClass.prototype, endOfChain)
}

/** `readonly` binds only the type checker, which scripts run without. */
export function lock<Owner extends object>(owner: Owner, ...names: (keyof Owner & string)[]): void {
  for (const name of names) {
    const value = owner[name]
    const set = (): never => {
      const kind = owner.constructor.name
      throw new ModelError(`A ${kind}'s ${name} is fixed when it is made. Make a new ${kind} to change it.`)
    }
    Object.defineProperty(owner, name, { get: () => value, set })
  }
}

function settersOf(object: object | null): string[] {
  if (object === null) return []
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
  const names = own.filter(([name, { set }]) => set && name !== '__proto__').map(([name]) => name)
  return [...names, ...settersOf(Object.getPrototypeOf(object))]
}
