// Random formulas, each in three forms: a plain JavaScript function, a graph built by methods, and text.
import { fn } from 'diapir'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { check, resultOrRefusal } from './check'

const [CHOICE, OR, AND, EQUAL, ORDER, SUM, PRODUCT, SIGN, POWER, ATOM] = Array(10).keys()

/** Whole powers up to 4 are products and a half is a root, which differ from Math.pow in the last digit and at -0. */
const POWERS = new Map([
  [2, (a) => a * a],
  [3, (a) => a * a * a],
  [4, (a) => a * a * a * a],
  [0.5, Math.sqrt],
])

const INFIX = [
  ['+', SUM, 'add', (a, b) => a + b],
  ['-', SUM, 'sub', (a, b) => a - b],
  ['*', PRODUCT, 'mul', (a, b) => a * b],
  ['/', PRODUCT, 'div', (a, b) => a / b],
  ['^', POWER, 'pow', Math.pow],
  ['**', POWER, 'pow', Math.pow],
  ['<', ORDER, 'lt', (a, b) => +(a < b)],
  ['<=', ORDER, 'le', (a, b) => +(a <= b)],
  ['>', ORDER, 'gt', (a, b) => +(a > b)],
  ['>=', ORDER, 'ge', (a, b) => +(a >= b)],
  ['==', EQUAL, 'eq', (a, b) => +(a === b)],
  ['!=', EQUAL, 'ne', (a, b) => +(a !== b)],
  ['&&', AND, 'and', (a, b) => (a && b ? 1 : 0)],
  ['||', OR, 'or', (a, b) => (a || b ? 1 : 0)],
]
const UNARY = 'sin cos tan asin acos atan sinh cosh tanh asinh exp log log2 log10 sqrt abs sign floor ceil'.split(' ')

/** With parentheses only where the grammar needs them. */
const within = (term, rank) => (term.rank < rank ? `(${term.text})` : term.text)

const number = (value) => ({
  text: String(value),
  rank: ATOM,
  literal: value,
  graph: () => fn.expr(String(value)),
  at: () => value,
})
const axis = (index) => ({
  text: 'xyz'[index],
  rank: ATOM,
  graph: () => fn.coord().at(index),
  at: (point) => point[index],
})

function infix([[symbol, rank, method, plain], a, b, gap]) {
  const [left, right] = rank === POWER ? [ATOM, SIGN] : [rank, rank + 1]
  // Comparisons do not chain, even in parentheses.
  const first = rank === ORDER && a.rank === ORDER ? `+(${a.text})` : within(a, left)
  const special = rank === POWER && POWERS.get(b.literal)
  return {
    text: [first, symbol, within(b, right)].join(gap),
    rank,
    graph: () => a.graph()[method](b.graph()),
    at: (point) => (special || plain)(a.at(point), b.at(point)),
  }
}

const negative = (a) => ({
  text: `-${within(a, SIGN)}`,
  rank: SIGN,
  graph: () => a.graph().neg(),
  at: (point) => -a.at(point),
})
const opposite = (a) => ({
  text: `!${within(a, ATOM)}`,
  rank: SIGN,
  graph: () => a.graph().not(),
  at: (point) => +!a.at(point),
})

const call = ([name, ...args]) => ({
  text: `${name}(${args.map(({ text }) => text).join(', ')})`,
  rank: ATOM,
  graph: () => fn[name](...args.map((arg) => arg.graph())),
  at: (point) => Math[name](...args.map((arg) => arg.at(point))),
})

const choice = ([test, a, b]) => ({
  text: `${within(test, OR)} ? ${a.text} : ${b.text}`,
  rank: CHOICE,
  graph: () =>
    fn.conditional([
      [test.graph(), a.graph()],
      [true, b.graph()],
    ]),
  at: (point) => (test.at(point) ? a : b).at(point),
})

const dot = ([a, b, c]) => ({
  text: `dot([${a.text}, ${b.text}], [1, 2] * ${within(c, SIGN)})`,
  rank: ATOM,
  graph: () => fn.dot([a.graph(), b.graph()], fn.constant([1, 2]).mul(c.graph())),
  at: (point) => a.at(point) * c.at(point) + b.at(point) * (2 * c.at(point)),
})

const { formula } = fc.letrec((tie) => {
  const term = tie('formula')
  const leaf = fc.oneof(fc.nat(2).map(axis), fc.constantFrom(0, 0.5, 1, 2, 3, 4, 7.25, 1e21, 1e-7).map(number))
  return {
    formula: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      leaf,
      { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...INFIX), term, term, fc.constantFrom('', ' ')).map(infix) },
      term.map(negative),
      term.map(opposite),
      fc.tuple(fc.constantFrom(...UNARY), term).map(call),
      fc.tuple(fc.constantFrom('min', 'max', 'atan2'), term, term).map(call),
      fc.tuple(term, term, term).map(choice),
      fc.tuple(term, term, term).map(dot),
    ),
  }
})
const POINTS = [
  [0.3, -1.7, 2],
  [0, 1, 0.5],
  [-2, 3, 1e-3],
  [1.25, 0.75, -0.1],
]

test('a compiled function gives what a plain evaluator does, to the last digit', () => {
  check(400, formula, ({ text, graph, at }) => expect([...graph().evaluateAt(POINTS)], text).toEqual(POINTS.map(at)))
})

test('a formula that is printed and parsed means the same', () => {
  check(600, formula, ({ text, at }) => expect([...fn.expr(text).evaluateAt(POINTS)], text).toEqual(POINTS.map(at)))
})

test('any text is a function or a clear error', () => {
  const words = [
    ...'xyz()[],,.?:!-+*/^<>=&|;\'"`$\\ 0129é',
    ...Object.keys(fn),
    'pi',
    'true',
    'this',
    '1e',
    '$part0',
    '__proto__',
  ]
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 12 }).map((parts) => parts.join(''))
  const typo = fc
    .tuple(formula, fc.nat(), fc.nat(2), fc.constantFrom('', ...words))
    .map(([{ text }, place, lost, word]) => {
      const at = place % text.length
      return text.slice(0, at) + word + text.slice(at + lost)
    })
  const operands = fc.array(
    fc.constantFrom('x', '1', 'true', '[]', '[1, 2]', '[x, y, z]', '[[1, 2]]', '[[0, 0], [1, 0], [x, 1]]'),
    { maxLength: 3 },
  )
  const anyCall = fc.tuple(fc.constantFrom(...Object.keys(fn)), operands).map(([name, args]) => `${name}(${args})`)
  check(3000, fc.oneof(soup, typo, anyCall, fc.string({ unit: 'binary' })), (text) =>
    resultOrRefusal(() => fn.expr(text).evaluateAt(POINTS)),
  )
})

test.each([
  ['', 'x', '+1'],
  ['-', 'x', ''],
  ['sin(', 'x', ')'],
  ['[', 'x', ']'],
  ['1^', 'x', ''],
  ['x?1:', 'x', ''],
])('%s%s%s works 500 levels deep, and is refused beyond', (before, core, after) => {
  const nested = (depth) => before.repeat(depth) + core + after.repeat(depth)
  expect(fn.expr(nested(500)).evaluate([1, 1])[0]).toBeGreaterThan(0)
  for (const depth of [501, 15_000]) expect(() => fn.expr(nested(depth))).toThrow(/nested too deeply: the limit is 500/)
  expect(() => fn.expr(nested(100_000))).toThrow(/the limit is 100,000/)
})
