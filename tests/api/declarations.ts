// The API as text: every export, and every type that one mentions, with no comments or private members.
import { resolve } from 'node:path'
import ts from 'typescript'

const TYPES = resolve('out/types')

export function describeApi() {
  const program = ts.createProgram([`${TYPES}/index.d.ts`], { types: [], lib: ['lib.es2022.d.ts'] })
  const checker = program.getTypeChecker()
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)

  /** Grows while it is walked. */
  const names = new Map<ts.Symbol, string[]>()
  const addExports = (module, prefix) => {
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = original(exported)
      const name = prefix + exported.name
      const typeOnly = ts.isTypeOnlyExportDeclaration(exported.declarations[0]) && symbol.flags & ts.SymbolFlags.Value
      if (symbol.flags & ts.SymbolFlags.ValueModule) addExports(symbol, `${name}.`)
      else names.set(symbol, [...(names.get(symbol) ?? []), typeOnly ? `${name} (as a type only)` : name])
    }
  }
  const addMentions = (node) => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    const symbol = found && original(found)
    const declaration = symbol?.declarations?.[0]
    const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
    const isOurs =
      statement?.parent && ts.isSourceFile(statement.parent) && resolve(statement.parent.fileName).startsWith(TYPES)
    if (isOurs && !names.has(symbol)) names.set(symbol, [`unexported ${symbol.name}`])
    ts.forEachChild(node, addMentions)
  }
  addExports(checker.getSymbolAtLocation(program.getSourceFile(program.getRootFileNames()[0])), '')

  const entries = []
  for (const [{ declarations }, exportedAs] of names) {
    declarations.forEach(addMentions)
    const text = declarations
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .join('\n')
      .replace(/^ *(private|protected) (?!constructor).*;\n/gm, '')
      .replace(/^(export )?(declare )?|import\(.*?\)\./gm, '')
    entries.push(`// ${exportedAs.join(', ')}\n${text}\n`)
  }
  return entries.sort().join('\n')
}
