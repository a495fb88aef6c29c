import { CartesianMesh, fn, Integral } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, EVERY_ELEMENT, expectClose, randomNumbers, warp } from '../support/models'

describe.each(EVERY_ELEMENT)('$elementType in $dim dimensions', ({ elementType, dim }) => {
  const slopes = [
    [1, 2, 3],
    [-4, 5, 6],
  ].map((row) => row.slice(0, dim))
  const linear = fn.expr`${slopes.map((row) => fn.dot(row, fn.coord()))} + 1`

  test('a linear field and its gradient are exact anywhere in a deformed mesh', () => {
    const mesh = warp(box(dim, 5, { elementType }))
    const variable = mesh.addVariable(2)
    variable.set(linear)
    const random = randomNumbers()
    const points = Array.from({ length: 300 }, () => Array.from({ length: dim }, random))
    points.push(Array(dim).fill(0), Array(dim).fill(1), points[0].with(0, 1))
    expectClose(variable.evaluateAt(points), linear.evaluateAt(points), 1e-12)
    expectClose(
      variable.gradient.evaluateAt(points),
      points.flatMap(() => slopes.flat()),
      1e-12,
    )
    const top = mesh.walls('top')
    expectClose(variable.evaluateAt(top), linear.evaluateAt([...top].map((node) => mesh.coord(node))), 1e-14)
    expectClose(
      variable.gradient.evaluateAt(top),
      [...top].flatMap(() => slopes.flat()),
      1e-12,
    )
  })

  test('a submesh variable holds what its element can', () => {
    const mesh = box(dim, 4, { elementType })
    const variable = mesh.subMesh.addVariable(2)
    variable.set(linear)
    const point = [0.3, 0.55, 0.8].slice(0, dim)
    const centre = [0.375, 0.625, 0.875].slice(0, dim)
    expectClose(variable.evaluate(point), linear.evaluate(elementType === 'Q1/dQ0' ? centre : point))
    expectClose(variable.data.subarray(14, 16), linear.evaluate(mesh.subMesh.coord(7)))
  })

  test('integrals obey the divergence theorem on a bent domain', () => {
    const mesh = box(dim, 3, { elementType })
    mesh.deform((coord) => coord.map((x, i) => x + 0.1 * Math.sin(3 * coord[(i + 1) % dim] + x)))
    const variable = mesh.addVariable(dim)
    variable.set(fn.sin(fn.coord().mul(2)))
    const gaussPoints = 4
    const inside = new Integral(fn.trace(fn.symmetric(variable.gradient)), mesh, { gaussPoints })
    const through = new Integral(fn.dot(variable, fn.normal()), mesh, {
      gaussPoints,
      surface: mesh.specialSets.AllWalls_VertexSet,
    })
    expectClose(through.evaluate(), inside.evaluate(), 1e-13)
  })
})

describe('a variable', () => {
  test('is set at some nodes, from itself too, and copied', () => {
    const mesh = box(2, 1)
    const variable = mesh.addVariable(2)
    variable.set(3)
    variable.set(fn.coord(), mesh.walls('top'))
    const copy = variable.copy('before')
    variable.set([variable.at(1), variable.at(0)])
    expect([...copy.data]).toEqual([3, 3, 3, 3, 0, 1, 1, 1])
    expect([...variable.data]).toEqual([3, 3, 3, 3, 1, 0, 1, 1])
  })

  test('has, at a node, the mean gradient of its cells, across a periodic seam too', () => {
    const mesh = box(2, 4, { periodic: [true, false] })
    const variable = mesh.addVariable(1)
    variable.set(fn.expr`cos(2 * pi * x)`)
    expectClose(variable.gradient.at(0).evaluateAt(mesh.walls('top')), [0, -4, 0, 4, 0])
  })

  test('is found in a ring, and not in its hole', () => {
    const mesh = new CartesianMesh({ elementType: 'Q2/dPc1', elementRes: [3, 12], minCoord: [1, 0], maxCoord: [2, 6] })
    mesh.deform(([r, angle]) => [r * Math.cos(angle), r * Math.sin(angle)])
    const position = mesh.addVariable(2)
    position.set(fn.coord())
    for (let angle = 0.05; angle < 6; angle += 0.1) {
      const point = [1.99 * Math.cos(angle), 1.99 * Math.sin(angle)]
      expectClose(position.evaluate(point), point)
    }
    expect(() => position.evaluate([0.1, 0.2])).toThrow(/outside the mesh/)
  })

  test('refuses what does not fit, and stays as it was', () => {
    const mesh = box(2, 2)
    const variable = mesh.addVariable(2, 'v')
    const stranger = box(2, 2).addVariable(2, 'w')
    expect(() => variable.set([1, 2, 3])).toThrow(/'v' has 2 components, but the value has 3/)
    expect(() => variable.set(stranger)).toThrow(/'w' belongs to another mesh/)
    expect(() => variable.set(1, box(2, 2).walls('top'))).toThrow(/another mesh/)
    expect(() => variable.set(fn.conditional([[fn.expr`y < 0.9`, 1]]))).toThrow(/No clause/)
    expect(() => mesh.subMesh.addVariable(1).set(1, mesh.walls('top'))).toThrow(/submesh/)
    expect(() => variable.evaluate([0.5, 1.001])).toThrow(
      /\(0.5, 1.001\), which is outside the mesh.*\[0, 1\] x \[0, 1\]/,
    )
    expect(() => variable.evaluate([0.5, 0.5, 0.5])).toThrow(/is 2D, but is used in 3D/)
    expect(() => stranger.evaluateAt(mesh.walls('top'))).toThrow(/another mesh/)
    expect(variable.data.every((value) => value === 0)).toBe(true)
  })
})

describe('an integral', () => {
  const mesh = new CartesianMesh({ elementRes: [4, 3], minCoord: [1, 0], maxCoord: [3, 3] })

  test('covers the volume, or the faces that lie wholly in a set', () => {
    expectClose(new Integral(fn.expr`[1, x * y^3]`, mesh).evaluate(), [6, 81])
    expectClose(new Integral(fn.expr`x^5`, mesh, { gaussPoints: 3 }).evaluate(), [364])
    const surface = mesh.nodesWhere(([x, y]) => y === 3 && x < 2.2)
    expectClose(new Integral(fn.coord(), mesh, { surface }).evaluate(), [1.5, 3])
  })

  test('refuses a surface with no face, a normal in the volume, and a variable of another mesh', () => {
    expect(() => new Integral(1, mesh, { surface: mesh.specialSets.Empty.add(0) })).toThrow(/no whole boundary face/)
    expect(() => new Integral(fn.normal(), mesh).evaluate()).toThrow(/only on walls/)
    expect(() => new Integral(box(2, 2).addVariable(1), mesh)).toThrow(/another mesh/)
  })
})
