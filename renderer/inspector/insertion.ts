// Writes an index set or a condition into the script, and hands the condition to its system.
import type { Node, ObjectExpression, ObjectProperty } from '@babel/types'
import type { MeshReport, SystemReport } from '../../engine/inspect/model'
import { codeFor, type Selection } from './selection'
import { CannotInsert, ScriptSyntax, type Construction } from '../editor/syntax'

export type Insertion =
  | { kind: 'set' }
  /** One value a component, as code; none for a component that stays free. */
  | { kind: 'fixed' | 'flux'; values: (string | undefined)[] }

export interface Target {
  mesh: MeshReport
  system?: SystemReport
  selection: Selection
}

interface Edit {
  start: number
  end: number
  text: string
}

const UNKNOWNS = ['temperature', 'phi', 'velocity', 'pressure']

/**
 * @param ran the text that the reports are of
 * @returns the new text, and the lines that were added
 */
export function insert(
  ran: string,
  now: string,
  target: Target,
  insertion: Insertion,
): { text: string; lines: [number, number] } {
  const { mesh, system, selection } = target
  const [earlier, syntax] = [ran, now].map((text) => new ScriptSyntax(text.replaceAll('\r\n', '\n')))
  const find = (className: string, { location }: MeshReport | SystemReport): Construction =>
    syntax.counterpart(earlier, className, location?.file ? undefined : location?.line)
  const meshMade = find('CartesianMesh', mesh)
  if (!meshMade.name)
    throw new CannotInsert('The mesh has no name in the script. Write const mesh = new CartesianMesh(...).')
  const stem = selection.kind === 'wall' ? selection.wall : selection.kind === 'node' ? 'node' : 'patch'
  const set = syntax.freshName(`${stem}Nodes`.replace('nodeNodes', 'pin'))
  const statements = [`const ${set} = ${codeFor(selection, meshMade.name)}`]
  const edits: Edit[] = []
  // Just before the system: after any deformation, and after the values that it is to replace.
  const systemMade = system && find(system.title, system)

  if (insertion.kind !== 'set' && system && systemMade) {
    const [options] = systemMade.call.arguments
    const properties =
      options?.type === 'ObjectExpression' && options.properties.every(({ type }) => type === 'ObjectProperty')
        ? (options.properties as ObjectProperty[])
        : []
    const property = (name: string): ObjectProperty | undefined =>
      properties.find(({ key }) => syntax.textOf(key) === name)
    const unknown = (system.title === 'SteadyStateDarcyFlow' ? ['pressure'] : UNKNOWNS).map(property).find(Boolean)
    if (!unknown)
      throw new CannotInsert(
        `The options of ${system.title} are not written out where it is made, so the condition cannot be added.`,
      )
    const name = syntax.freshName(`${stem}${insertion.kind === 'fixed' ? 'Fixed' : 'Flux'}`)
    const className = insertion.kind === 'fixed' ? 'DirichletCondition' : 'NeumannCondition'
    statements.push(...conditionCode(name, className, syntax.textOf(unknown.value), set, insertion.values))
    edits.push(addCondition(syntax, options as ObjectExpression, property('conditions'), name))
    edits.push(
      ...addImports(syntax, [className, ...(statements.some((line) => line.includes('fn.expr')) ? ['fn'] : [])]),
    )
  }

  const { statement } = systemMade ?? meshMade
  const anchor = systemMade
    ? (statement.leadingComments?.find(({ loc }) => isAlone(syntax.text, loc?.start.index))?.start ??
      statement.start ??
      0)
    : (statement.start ?? 0)
  const lineStart = syntax.text.lastIndexOf('\n', anchor - 1) + 1
  const indent = /^[ \t]*/.exec(syntax.text.slice(lineStart))?.[0] ?? ''
  const block = statements.join(`\n${indent}`)
  const at = systemMade ? anchor : (statement.end ?? 0)
  const added = systemMade ? `${block}\n\n${indent}` : `\n${indent}${block}`
  edits.push({ start: at, end: at, text: added })

  const text = edits
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), syntax.text)
  const first = text.slice(0, text.indexOf(block)).split('\n').length
  return { text, lines: [first, first + statements.length - 1] }
}

/** Whether nothing stands before this place on its line. */
function isAlone(text: string, index = 0): boolean {
  return text.slice(text.lastIndexOf('\n', index - 1) + 1, index).trim() === ''
}

function conditionCode(
  name: string,
  className: string,
  variable: string,
  set: string,
  values: (string | undefined)[],
): string[] {
  const list = (items: string[]): string => (items.length === 1 ? items[0] : `[${items.join(', ')}]`)
  const sets = list(values.map((value) => (value === undefined ? 'null' : set)))
  if (className === 'NeumannCondition') {
    return [`const ${name} = new ${className}(${variable}, ${sets}, ${list(values.map((value) => value ?? '0'))})`]
  }
  // A free component keeps its values, which another condition may hold.
  const held = list(values.map((value, axis) => value ?? `${variable}.at(${axis})`))
  return [`${variable}.set(${held}, ${set})`, `const ${name} = new ${className}(${variable}, ${sets})`]
}

function append(list: Node, last: Node | null | undefined, item: string): Edit {
  const at = last?.end ?? (list.start ?? 0) + 1
  return { start: at, end: at, text: last ? `, ${item}` : item }
}

function addCondition(
  syntax: ScriptSyntax,
  options: ObjectExpression,
  property: ObjectProperty | undefined,
  name: string,
): Edit {
  if (!property) return append(options, options.properties.at(-1), `conditions: ${name}`)
  const { value } = property
  if (value.type === 'ArrayExpression') return append(value, value.elements.at(-1), name)
  const present = syntax.textOf(value)
  const made = value.type === 'Identifier' ? syntax.valueOf(value.name) : value
  const single =
    made?.type === 'NewExpression' ||
    (made?.type === 'CallExpression' && /^(free|no)Slip$/.test(syntax.textOf(made.callee)))
  const list = single
    ? `[${present}, ${name}]`
    : made?.type === 'ArrayExpression'
      ? `[...${present}, ${name}]`
      : `[${present}, ${name}].flat()`
  return { start: property.start ?? 0, end: property.end ?? 0, text: `conditions: ${list}` }
}

function addImports(syntax: ScriptSyntax, names: string[]): Edit[] {
  const imports = syntax.program.body.flatMap((statement) =>
    statement.type === 'ImportDeclaration' && statement.source.value === 'diapir' && statement.importKind !== 'type'
      ? statement
      : [],
  )
  const specifiers = imports.flatMap(({ specifiers }) => specifiers).filter(({ type }) => type === 'ImportSpecifier')
  const missing = names.filter((name) => !specifiers.some(({ local }) => local.name === name))
  const last = specifiers.at(-1)
  if (missing.length === 0) return []
  if (!last) {
    const at = syntax.program.body[0].start ?? 0
    return [{ start: at, end: at, text: `import { ${missing.join(', ')} } from 'diapir'\n` }]
  }
  const gap = isAlone(syntax.text, last.start ?? 0) ? '\n  ' : ' '
  return [{ start: last.end ?? 0, end: last.end ?? 0, text: missing.map((name) => `,${gap}${name}`).join('') }]
}
