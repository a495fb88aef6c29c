// The parameters that a script's text shows, so that they can be set before it has ever run.
import type { Node } from '@babel/types'
import type { DeclaredParameter } from '../../engine/results/stored'
import { checkDeclaration } from '../../engine/script/param'
import { ScriptSyntax } from '../editor/syntax'

/** Throws on anything that would have to be run. */
function literalOf(node: Node | null): unknown {
  switch (node?.type) {
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'BooleanLiteral':
      return node.value
    case 'UnaryExpression':
      if (node.operator === '-' && node.argument.type === 'NumericLiteral') return -node.argument.value
      break
    case 'ArrayExpression':
      return node.elements.map(literalOf)
    case 'ObjectExpression':
      return Object.fromEntries(node.properties.map((property) => literalOf(property) as [string, unknown]))
    case 'ObjectProperty':
      if (!node.computed)
        return [node.key.type === 'Identifier' ? node.key.name : literalOf(node.key), literalOf(node.value)]
  }
  throw new Error('not a literal')
}

/** Only calls whose arguments are all literals. Nothing at all where the text does not parse. */
export function parametersIn(source: string): DeclaredParameter[] | undefined {
  let syntax: ScriptSyntax
  try {
    syntax = new ScriptSyntax(source)
  } catch {
    return undefined
  }
  const found = new Map<string, DeclaredParameter>()
  for (const [node] of syntax.nodes()) {
    if (node.type !== 'CallExpression' || !/^(\w+\.)?param$/.test(syntax.textOf(node.callee))) continue
    try {
      const [name, initial, options = {}] = node.arguments.map(literalOf) as Parameters<typeof checkDeclaration>
      found.set(name, { ...checkDeclaration(name, initial, options), location: { line: node.loc?.start.line ?? 1 } })
    } catch {
      // A run will declare it, or say what is wrong with it.
    }
  }
  return [...found.values()]
}
