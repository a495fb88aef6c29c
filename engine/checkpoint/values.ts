// The script's own values in a checkpoint: time, step, and whatever else its loop carries.
import { isPlainObject, wrongValue } from '../support/checks'
import { formatNumber } from '../support/format'

const ARRAYS = [Float64Array, Float32Array, Int32Array]
const MAX_DEPTH = 50

/** Refuses what would not come back as it went in. */
export function checkValues(owner: string, values: unknown): void {
  if (!isPlainObject(values)) throw wrongValue(`The argument of ${owner}`, 'an object, as in { time, step }', values)
  checkMembers(values as object, '', 0)
}

function checkMembers(parent: object, path: string, depth: number): void {
  for (const [key, value] of Array.isArray(parent) ? parent.entries() : Object.entries(parent)) {
    checkName(String(key))
    if (value === null || ['number', 'boolean', 'string'].includes(typeof value)) continue
    if (ARRAYS.some((type) => value instanceof type)) continue
    if (depth < MAX_DEPTH && (Array.isArray(value) || isPlainObject(value))) {
      checkMembers(value as object, `${path}${key}.`, depth + 1)
      continue
    }
    throw wrongValue(
      `The checkpoint's value '${path}${key}'`,
      'a number, text, true, false, null, a Float64Array, Float32Array or Int32Array, or an array or object of these ' +
        '(meshes, variables and swarms are saved by themselves)',
      value,
    )
  }
}

/** The file marks its arrays with '$', and its reader drops '__proto__'. */
function checkName(name: string): void {
  const subject = "A name among a checkpoint's values"
  if (name.startsWith('$')) throw wrongValue(subject, "free of a leading '$'", name)
  if (name === '__proto__') throw wrongValue(subject, "other than '__proto__'", name)
}

/** As in "{ step, time }", which is the same for all objects that have the same names. */
export function namesOf(values: object): string {
  return `{ ${Object.keys(values).sort().join(', ')} }`
}

/** As in " (time = 0.25, step = 8)". */
export function glanceAt(values: object): string {
  const numbers = Object.entries(values).filter(([, value]) => typeof value === 'number')
  const shown = numbers.slice(0, 3).map(([name, value]) => `${name} = ${formatNumber(value as number)}`)
  return shown.length > 0 ? ` (${shown.join(', ')})` : ''
}
