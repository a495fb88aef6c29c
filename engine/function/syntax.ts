// The grammar of `fn.expr`: JavaScript's expressions, with the power operator of mathematics.
import jsep from 'jsep'

export type Syntax = jsep.CoreExpression

for (const operator of ['|', '&', '<<', '>>', '>>>', '%', '??']) jsep.removeBinaryOp(operator)
jsep.removeUnaryOp('~')
jsep.removeLiteral('null')
for (const operator of ['^', '**']) jsep.addBinaryOp(operator, 11, true)

function parsePower(parser: jsep.HookScope): jsep.Expression {
  const left = parser.gobbleToken() || parser.throwError('Expected a value')
  parser.gobbleSpaces()
  const operator = ['^', '**'].find((text) => parser.expr.startsWith(text, parser.index))
  if (!operator) return left
  parser.index += operator.length
  return { type: 'BinaryExpression', operator, left, right: parsePower(parser) }
}

// jsep binds a sign tighter than any binary operator, but -x^2 is -(x^2).
jsep.hooks.add('gobble-token', function (result) {
  if (this.char !== '-') return
  this.index++
  result.node = { type: 'UnaryExpression', operator: '-', argument: parsePower(this), prefix: true }
})

// jsep takes a space for a comma, so that max(2 x) would pass.
jsep.hooks.add('after-expression', function ({ node }) {
  this.gobbleSpaces()
  if (node && /[\w$.([]/.test(this.char)) this.throwError('Write * for every product: an operator is missing')
})

export function parse(text: string): Syntax {
  return jsep(text) as Syntax
}
