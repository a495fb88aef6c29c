// Finds, in a script's text, the things that a run reported by their lines.
import { parse } from '@babel/parser'
import type { NewExpression, Node, Program, Statement } from '@babel/types'

/** Something that the user must write for themselves. */
export class CannotInsert extends Error {}

export interface Construction {
  call: NewExpression
  /** The statement that it is in, within a block. */
  statement: Statement
  /** Of the variable that takes it, if one does. */
  name?: string
}

export class ScriptSyntax {
  readonly program: Program

  constructor(readonly text: string) {
    try {
      this.program = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program
    } catch (error) {
      throw new CannotInsert(`The script has a syntax error: ${(error as Error).message}`)
    }
  }

  textOf({ start, end }: Node): string {
    return this.text.slice(start ?? 0, end ?? 0)
  }

  /** Each node, with the nodes that it lies in, outermost first. */
  *nodes(node: Node = this.program, ancestors: Node[] = []): Generator<[Node, Node[]]> {
    yield [node, ancestors]
    for (const child of Object.values(node).flat() as unknown[]) {
      if (typeof child === 'object' && child !== null && 'type' in child)
        yield* this.nodes(child as Node, [...ancestors, node])
    }
  }

  constructions(className: string): Construction[] {
    return [...this.nodes()].flatMap(([call, ancestors]) => {
      if (call.type !== 'NewExpression' || this.textOf(call.callee).split('.').at(-1) !== className) return []
      const parent = ancestors[ancestors.length - 1]
      const name = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' ? parent.id.name : undefined
      const blocks = ancestors.flatMap(({ type }, depth) =>
        type === 'Program' || type === 'BlockStatement' ? depth : [],
      )
      return { call, name, statement: ancestors[blocks[blocks.length - 1] + 1] as Statement }
    })
  }

  /** The construction here that answers to the one on a line of an earlier text: the same in order, among as many. */
  counterpart(earlier: ScriptSyntax, className: string, line: number | undefined): Construction {
    const [before, now] = [earlier, this].map((syntax) => syntax.constructions(className))
    const turn = before.findIndex(({ call }) => call.loc?.start.line === line)
    if (turn < 0)
      throw new CannotInsert(`This ${className} is not made in the script itself, so the code cannot be placed.`)
    if (before.length !== now.length)
      throw new CannotInsert('The script has changed too much since the run. Run it again first.')
    return now[turn]
  }

  /** What a name is declared as, where it is declared just once. */
  valueOf(name: string): Node | undefined {
    const values = [...this.nodes()].flatMap(([node]) =>
      node.type === 'VariableDeclarator' && this.textOf(node.id) === name ? (node.init ?? []) : [],
    )
    return values.length === 1 ? values[0] : undefined
  }

  /** The name, or the name with a number, whichever the script does not use. */
  freshName(name: string): string {
    const used = new Set([...this.nodes()].flatMap(([node]) => (node.type === 'Identifier' ? node.name : [])))
    let fresh = name
    for (let copy = 2; used.has(fresh); copy++) fresh = `${name}${copy}`
    return fresh
  }
}
