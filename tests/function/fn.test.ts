import { fn } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, expectClose } from '../support/models'

const [x, y] = [0, 1].map((axis) => fn.coord().at(axis))
const valueOf = (f, point = [0.3, 0.7]) => f.evaluate(point)

describe('arithmetic and logic', () => {
  test('work component by component, and spread a scalar', () => {
    expect(valueOf(fn.coord().mul([2, 3]).add(1), [1, 2])).toEqual([3, 7])
    expect(valueOf(x.div([1, 2, 4]).sub(1).neg(), [8, 0])).toEqual([-7, -3, -1])
    expect(valueOf(fn.coord().pow([2, -1]), [3, 4])).toEqual([9, 0.25])
  })

  test.each([2, 3, 4, 0.5, -1.5, 0])('pow(%d) agrees with Math.pow', (exponent) => {
    expectClose(valueOf(y.pow(exponent)), [0.7 ** exponent], 1e-15)
  })

  test.each(
    Object.entries({ lt: [1, 0, 0], le: [1, 1, 0], gt: [0, 0, 1], ge: [0, 1, 1], eq: [0, 1, 0], ne: [1, 0, 1] }),
  )('%s', (name, expected) => expect(valueOf(fn.constant([1, 2, 3])[name](2))).toEqual(expected))

  test.each(Object.entries({ and: [0, 0, 0, 1], or: [0, 1, 1, 1], xor: [0, 1, 1, 0] }))('%s', (name, expected) => {
    expect(valueOf(fn.constant([0, 0, 5, 5])[name]([false, true, false, true]))).toEqual(expected)
  })

  test('a sum of thousands of terms, and a graph that doubles at each level, compile', () => {
    let sum = x
    for (let term = 1; term <= 5000; term++) sum = sum.add(term)
    expect(valueOf(sum, [0, 0])).toEqual([12502500])
    let doubled = x
    for (let level = 0; level < 50; level++)
      doubled = fn.conditional([
        [y.gt(0), doubled.add(doubled)],
        [true, doubled],
      ])
    expect(valueOf(doubled, [1, 1])).toEqual([2 ** 50])
  })

  test("JavaScript's own operators are refused", () => {
    expect(() => 2 * x).toThrow(/a\.mul\(2\)/)
    expect(() => x > 0.5).toThrow(/fn\.expr/)
    expect(() => Math.exp(x)).toThrow(/Math/)
  })

  test('component counts that cannot fit are refused', () => {
    expect(() => fn.constant([1, 2]).add([1, 2, 3])).toThrow(/add cannot combine functions of 2 and 3 components/)
    expect(() => fn.constant([1, 2]).at(2)).toThrow(/component 2 of a function with 2 components/)
    expect(() => valueOf(fn.coord().at(2))).toThrow(/z exists only in 3D/)
    expect(() => fn.dot([1, 2], 3)).toThrow(/2 and 1 components/)
    expect(() => x.add(undefined)).toThrow(/but is undefined/)
    expect(() => x.add((a) => a)).toThrow(/a JavaScript function/)
  })
})

describe('maths', () => {
  const names = 'sin cos tan asin acos atan sinh cosh tanh asinh atanh exp log log2 log10 sqrt abs sign floor ceil'
  test.each(names.split(' '))('%s', (name) => {
    expect(valueOf(fn[name](fn.coord()), [0.3, -0.7])).toEqual([Math[name](0.3), Math[name](-0.7)])
  })

  test('functions of several arguments', () => {
    expect(valueOf(fn.min(x, y, 0.5))).toEqual([0.3])
    expect(valueOf(fn.max(fn.coord(), 0.5))).toEqual([0.5, 0.7])
    expect(valueOf(fn.atan2(y, x))).toEqual([Math.atan2(0.7, 0.3)])
    expect(valueOf(fn.acosh(fn.pow(2, 3)))).toEqual([Math.acosh(8)])
    expect(valueOf(fn.dot(fn.coord(), [1, 2, 3]), [3, 2, 1])).toEqual([10])
    expect(valueOf(fn.norm([3, 4]))).toEqual([5])
  })

  test.each([
    [1e-9, 1.1283791670955127e-9, 0.9999999988716208],
    [0.5, 0.5204998778130465, 0.4795001221869535],
    [-1, -0.8427007929497149, 1.842700792949715],
    [2, 0.9953222650189527, 0.004677734981047266],
    [-3, -0.9999779095030014, 1.9999779095030015],
    [10, 1, 2.088487583762545e-45],
    [Infinity, 1, 0],
  ])('erf and erfc of %d', (argument, erf, erfc) => {
    expectClose(valueOf(fn.erf(argument)), [erf], 1e-15)
    expectClose(valueOf(fn.erfc(argument)), [erfc], 1e-14)
  })
})

describe('tensors', () => {
  test('in 2D', () => {
    const full = [1, 2, 4, 7]
    expect(valueOf(fn.symmetric(full))).toEqual([1, 7, 3])
    expect(valueOf(fn.antisymmetric(full))).toEqual([0, -1, 1, 0])
    expect(valueOf(fn.trace([1, 7, 3]))).toEqual([8])
    expect(valueOf(fn.deviatoric([1, 7, 3]))).toEqual([-3, 3, 3])
    expect(valueOf(fn.secondInvariant([3, -3, 4]))).toEqual([5])
  })

  test('in 3D', () => {
    const at = (f) => f.evaluate([0, 0, 0])
    const full = [1, 2, 3, 4, 5, 6, 9, 12, 12]
    expect(at(fn.symmetric(full))).toEqual([1, 5, 12, 3, 6, 9])
    expect(at(fn.antisymmetric(full))).toEqual([0, -1, -3, 1, 0, -3, 3, 3, 0])
    expect(at(fn.deviatoric([1, 5, 12, 3, 6, 9]))).toEqual([-5, -1, 6, 3, 6, 9])
    expect(at(fn.secondInvariant([1, -1, 0, 2, 2, 4]))).toEqual([5])
    expect(() => at(fn.secondInvariant([1, 2, 3]))).toThrow(/6 components, but got 3/)
  })

  test('a gradient is not taken for a symmetric tensor', () => {
    expect(() => fn.secondInvariant(box(2, 2).addVariable(2).gradient)).toThrow(/got 4\. fn\.symmetric/)
  })
})

describe('choices', () => {
  test('conditional takes the first clause that holds', () => {
    const f = fn.conditional([
      [x.lt(1), [1, 2]],
      [x.lt(2), fn.coord()],
      [true, [5, 6]],
    ])
    expect([
      ...f.evaluateAt([
        [0, 9],
        [1.5, 9],
        [3, 9],
      ]),
    ]).toEqual([1, 2, 1.5, 9, 5, 6])
    expect(() =>
      fn.conditional([
        [true, 1],
        [true, [1, 2]],
      ]),
    ).toThrow(/1 and 2 components/)
    expect(() => fn.conditional([true, 1])).toThrow(/pairs/)
  })

  test('a point that no clause or entry covers is an error that says where', () => {
    expect(() => valueOf(fn.conditional([[x.gt(1), 2]]))).toThrow(/No clause .* holds at \(0\.3, 0\.7\)/)
    expect(() => valueOf(fn.exp(fn.map(x, { 0: 1, 1: 2 })), [7, 0])).toThrow(/no entry for the key 7, met at \(7, 0\)/)
  })

  test('a gap in a branch that is not taken does no harm', () => {
    const f = fn.conditional([
      [x.lt(2), fn.map(x, { 0: 10, 1: 20 })],
      [true, fn.sqrt(x.sub(2))],
    ])
    expect([
      ...f.evaluateAt([
        [1, 0],
        [11, 0],
      ]),
    ]).toEqual([20, 3])
    expect(() => valueOf(f)).toThrow(/no entry/)
  })

  test('map has a default, and negative keys', () => {
    expect([
      ...fn.map(x, { [-1]: 5, 2: y }, 9).evaluateAt([
        [-1, 0],
        [2, 4],
        [3, 0],
      ]),
    ]).toEqual([5, 4, 9])
  })

  test('polygon knows a concave shape in either sense, with its edges', () => {
    const shape = [
      [0, 0],
      [4, 0],
      [4, 4],
      [2, 1],
      [0, 4],
    ]
    const points = [
      [1, 1],
      [3, 1],
      [2, 2],
      [-1, 1],
      [5, 4],
      [2, 0],
      [4, 4],
      [-1, 0],
    ]
    for (const vertices of [shape, shape.toReversed()]) {
      expect([...fn.polygon(vertices).evaluateAt(points)]).toEqual([1, 1, 0, 0, 0, 1, 1, 0])
    }
    expect(fn.polygon(shape, fn.coord().sub(10)).evaluate([11, 11, 3])).toEqual([1])
  })
})

describe('constants', () => {
  test('a change shows in functions already evaluated', () => {
    const gravity = fn.constant([0, -1])
    const force = gravity.mul(2)
    expect(valueOf(force)).toEqual([0, -2])
    gravity.value = [1, 1]
    gravity.value[1] = 3
    expect(valueOf(force)).toEqual([2, 6])
  })

  test('the wrong size, or a misspelt name, is refused', () => {
    const constant = fn.constant(1)
    expect(() => (constant.value = [1, 2])).toThrow(/1 component, but the new value has 2/)
    expect(() => (constant.vaule = 2)).toThrow(/Did you mean 'value'/)
    expect(constant.value).toBe(1)
  })
})
