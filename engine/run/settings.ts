// A name after --set that the script does not declare is an error: before the run, where its text shows that.
import { declaredNames } from '../script/param'
import { ModelError } from '../support/errors'
import { unknownName } from '../support/names'

const CALL = /\bparam\s*\(\s*(?:(['"])([^'"\\\n]*)\1\s*,)?/g
/** Parameters may then be declared where the script's text does not show them. */
const INDIRECT = /['"]\.\.?\/|\bparam\s*(as\b|<|[:;)])|[=(]\s*param\b(?!\s*\()/

export function checkSettingsEarly(source: string, names: readonly string[]): void {
  const literal = Array.from(source.matchAll(CALL), (call) => call[2] as string | undefined)
  if (!INDIRECT.test(source) && literal.every((name) => name !== undefined)) refuseOthers(names, literal)
}

export function checkSettingsWereUsed(names: readonly string[]): void {
  refuseOthers(names, declaredNames())
}

function refuseOthers(names: readonly string[], known: readonly string[]): void {
  const stray = names.find((name) => !known.includes(name))
  if (stray === undefined) return
  if (known.length > 0) throw unknownName('parameter', stray, [...new Set(known)])
  throw new ModelError(`Unknown parameter '${stray}': the script declares none. Add one with param('${stray}', 1).`)
}
