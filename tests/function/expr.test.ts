import { fn } from 'diapir'
import { expect, test } from 'vitest'

test.each([
  ['1 + 2 * 3 - 4 / 8', [6.5]],
  ['8 - 2 - 1 + 12 / 3 / 2', [7]],
  ['-x^2', [-9]],
  ['(-x)^2', [9]],
  ['-2^2 + 2^-1', [-3.5]],
  ['2^3^2', [512]],
  ['2^-y^2', [2 ** -4]],
  ['-x ** 2 * -y', [18]],
  ['1 - -x', [4]],
  ['2 * x^2 / 3', [6]],
  ['1e3 + .5 + 2.5E-1', [1000.75]],
  ['cos(pi * z)', [-1]],
  ['x > 1 && !(y >= 3) || false', [1]],
  ['x < 1 ? 10 : y == 2 ? 20 : 30', [20]],
  ['x > 1 ? -1 : .5', [-1]],
  ['[x, -y] * 2', [6, -4]],
  ['coord()[1] + dot([1, 1], [x, y])', [7]],
  ['max(x, y, 4) + min(x, y)', [6]],
  ['conditional([[x < 0, 1], [true, 2]])', [2]],
  ['secondInvariant(symmetric([0, 2, 0, 0, 0, 0, 0, 0, 0]))', [1]],
  ['polygon([[-1, -1], [9, -1], [4, 9]])', [1]],
  ['x +\n  y', [5]],
])('%s', (text, expected) => {
  expect(fn.expr(text).evaluate([3, 2, 1])).toEqual(expected)
})

test('interpolated values are operands, not text', () => {
  const scale = fn.constant(2)
  const formula = fn.expr`${-3}^2 + ${scale} * ${[5, 7]}[1] + map(x, ${{ 1: 100 }})`
  expect(formula.evaluate([1, 0])).toEqual([123])
  scale.value = 0
  expect(formula.evaluate([1, 0])).toEqual([109])
})

test.each([
  ['sine(x)', /Unknown function 'sine'. Did you mean 'sin/],
  ['eta * 2', /Write a variable of the script as \$\{eta\}/],
  ['2 x', /Write \* for every product/],
  ['max(2 x)', /Write \* for every product/],
  ['[2 x]', /Write \* for every product/],
  ['x(2)', /Write \* for every product/],
  ['(1, 2)', /\[a, b\] for a vector/],
  ['(x + 1', /Unclosed \(/],
  ['x +', /Expected expression after \+/],
  ['-', /Expected a value/],
  ['0 < x < 1', /do not chain/],
  ['sin(x, y)', /sin takes 1 argument, but got 2/],
  ['Math.sin(x)', /bare name/],
  ['constructor(1)', /Unknown function/],
  ['x % 2', /Unexpected "%"/],
  ['', /not one formula/],
  ['('.repeat(9e4), /nested too deeply/],
])('mistake %#', (text, message) => {
  expect(() => fn.expr(text)).toThrow(message)
})
