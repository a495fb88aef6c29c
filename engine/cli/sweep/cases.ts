// From the lists after --set to cases, each with a folder's name.
import Papa from 'papaparse'
import type { Case } from '../../project/sweep-files'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'

type Settings = Case['settings']

const MAX_CASES = 100_000
const MAX_NAME_LETTERS = 60

/** Every combination; the last parameter changes fastest. */
export function combinations(lists: Settings): Settings[] {
  const axes = Object.entries(lists).map(([name, list]) => ({ name, values: valuesOf(name, list) }))
  const count = axes.reduce((product, { values }) => product * values.length, 1)
  if (count > MAX_CASES) {
    throw new ModelError(`That makes ${counted(count, 'case')}; the limit is ${MAX_CASES}. Give fewer values.`)
  }
  return axes.reduce<Settings[]>(
    (sofar, { name, values }) => sofar.flatMap((settings) => values.map((value) => ({ ...settings, [name]: value }))),
    [{}],
  )
}

/** A list is one row of CSV, so a value with a comma goes in double quotes. */
function valuesOf(name: string, list: string): string[] {
  const refuse = (fault: string): ModelError => new ModelError(`In --set ${name}=${list}: ${fault}`)
  // A line end that the list lacks keeps it one row.
  const newline = (['\n', '\r', '\r\n'] as const).find((end) => !list.includes(end))
  const { data, errors } = Papa.parse<string[]>(list, { delimiter: ',', newline })
  if (errors.length > 0 || data.length > 1 || data[0]?.some((value) => /^\s+"/.test(value))) {
    throw refuse('a quote is out of place. Write a,"b,c" for a value with a comma, and "" for a quote within that.')
  }
  const values = (data[0] ?? ['']).map((value) => value.trim())
  if (values.includes('')) throw refuse(`a value is empty. Write the list with no spaces, as in ${name}=1,2,3.`)
  const twice = values.find((value, index) => values.indexOf(value) < index)
  if (twice !== undefined) throw refuse(`${twice} comes twice. Give each value once.`)
  return values
}

/** The place of each wanted case in `cases`, to whose end the new ones are added. */
export function placeCases(cases: Case[], wanted: readonly Settings[]): number[] {
  const keyOf = (settings: Settings): string => JSON.stringify(Object.entries(settings).sort())
  const places = new Map(cases.map(({ settings }, index) => [keyOf(settings), index]))
  // Some file systems take no heed of letter case.
  const taken = new Set(cases.map(({ name }) => name.toLowerCase()))
  return wanted.map((settings) => {
    const known = places.get(keyOf(settings))
    if (known !== undefined) return known
    const stem = nameOf(settings)
    let name = stem
    for (let turn = 2; taken.has(name.toLowerCase()); turn++) name = `${stem}~${turn}`
    taken.add(name.toLowerCase())
    return cases.push({ name, settings }) - 1
  })
}

/** As in "Ra=1e4,res=32", with nothing that a file system or a shell would stumble over. */
function nameOf(settings: Settings): string {
  const plain = (text: string): string => text.replace(/[^\p{L}\p{N}.+-]+/gu, '_')
  const name = Object.entries(settings).map((pair) => pair.map(plain).join('='))
  return (
    [...name.join()]
      .slice(0, MAX_NAME_LETTERS)
      .join('')
      .replace(/^[.-]|\.$/g, '_') || 'default'
  )
}
