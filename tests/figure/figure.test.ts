import { Figure, fn, vis } from 'diapir'
import { expect, test } from 'vitest'
import { shownFigures } from '../../engine/figure/figure'
import { box, expectClose, warp } from '../support/models'

function framesOf(show) {
  const frames = []
  const stop = shownFigures.listen((shown) => frames.push(...shown))
  show()
  stop()
  return frames
}

const layerOf = (drawing) => framesOf(() => new Figure().append(drawing).show())[0].layers[0]
const pointsOf = ({ points }) =>
  Array.from({ length: points.length / 3 }, (_, i) => [...points.subarray(3 * i, 3 * i + 3)])

test.each([2, 3])('a surface in %dD has the values at its points, and its quads face outward', (dim) => {
  const layer = layerOf(new vis.Surface(warp(box(dim, 3, { elementType: 'Q2/dPc1' })), fn.expr`x + 2 * y`))
  const points = pointsOf(layer)
  expectClose(
    layer.values,
    points.map(([x, y]) => x + 2 * y),
    1e-9,
  )
  expect(layer.range).toEqual([0, 3])
  // The area in 2D; in 3D the volume, as a third of the integral of position . normal.
  let size = 0
  for (let at = 0; at < layer.quads.length; at += 4) {
    const [a, b, c, d] = Array.from(layer.quads.subarray(at, at + 4), (index) => points[index])
    const normal = (i, j) => ((c[i] - a[i]) * (d[j] - b[j]) - (c[j] - a[j]) * (d[i] - b[i])) / 2
    size +=
      dim === 2 ? normal(0, 1) : ((a[0] + 1) * normal(1, 2) + (a[1] + 1) * normal(2, 0) + (a[2] + 1) * normal(0, 1)) / 3
  }
  expect(size).toBeCloseTo(1, 12)
})

test('jumps between cells stay sharp', () => {
  const mesh = box(2, 2)
  const pressure = mesh.subMesh.addVariable(1, 'p')
  pressure.data.set([1, 2, 3, 4])
  expect(layerOf(new vis.Surface(mesh, pressure))).toMatchObject({
    label: 'p',
    values: Float64Array.from('1111222233334444'),
  })
  expect(layerOf(new vis.Surface(mesh, fn.expr`x < 0.5`)).values.join('')).toBe('1111000011110000')
})

test('the range passes over NaN and rounding, or is the one given', () => {
  const rangeOf = (value, options) => layerOf(new vis.Surface(box(2, 4), value, options)).range
  expect(rangeOf(fn.expr`x < 0.5 ? sqrt(-1) : 1e21`)).toEqual([1e21, 1e21])
  expect(rangeOf(fn.expr`sin(x)^2 + cos(x)^2`)).toEqual([1, 1])
  expect(rangeOf(NaN)).toEqual([0, 0])
  expect(rangeOf(1, { range: [-2, 2] })).toEqual([-2, 2])
})

test('arrows lie evenly, and show the field where they lie', () => {
  const layer = layerOf(new vis.VectorArrows(box(2, 3, { maxCoord: [4, 2] }), fn.expr`[y, -x]`, { resolution: 4 }))
  expectClose(
    layer.points,
    [0.5, 1.5].flatMap((y) => [0.5, 1.5, 2.5, 3.5].flatMap((x) => [x, y, 0])),
  )
  expectClose(
    layer.vectors,
    pointsOf(layer).flatMap(([x, y]) => [y, -x, 0]),
  )
  expectClose([layer.largest, layer.length], [Math.hypot(3.5, 1.5), 1])
})

test('each show takes the values of its moment', () => {
  const mesh = box(2, 1, { minCoord: [-1, 0] })
  const variable = mesh.addVariable(1)
  const figure = new Figure({ title: 'T' }).append(new vis.Surface(mesh, variable))
  const frames = framesOf(() => [1, 2].forEach((value) => (variable.set(value), figure.show())))
  expect(frames.map(({ layers }) => layers[0].values[0])).toEqual([1, 2])
  expect(frames[1]).toMatchObject({ figure: frames[0].figure, title: 'T', bounds: { min: [-1, 0, 0], max: [1, 1, 0] } })
})

test('mistakes are named', () => {
  const mesh = box(2, 2)
  expect(() => new vis.Surface(mesh, [1, 2])).toThrow(/fn.norm/)
  expect(() => new vis.VectorArrows(mesh, 1)).toThrow(/needs 2 components/)
  expect(() => new vis.Surface(mesh, 1, { colours: 'virdis' })).toThrow(/Did you mean 'viridis'/)
  expect(() => new vis.Surface(mesh, 1, { colorBar: false })).toThrow(/Did you mean 'colourBar'/)
  expect(() => new Figure().show()).toThrow(/empty/)
})
