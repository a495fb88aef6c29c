import { fn, vis } from 'diapir'
import { expect, test } from 'vitest'
import { levelsOf } from '../../engine/picture/colour-scale'
import { LIGHT } from '../../engine/picture/marks'
import { layOut, withSettings } from '../../engine/picture/picture'
import { probe, profile } from '../../engine/picture/probe'
import { HOME } from '../../engine/picture/projection'
import { Stage } from '../../engine/picture/scene/stage'
import { logScaleBetween } from '../../engine/picture/ticks'
import { frameOf, triples } from '../support/frames'
import { box, expectClose, warp } from '../support/models'

function staged(frame, view = HOME) {
  const picture = layOut(frame, view, [500, 400], LIGHT)
  const parts = new Stage().parts(frame, picture.projection, LIGHT)
  const { space } = picture.projection
  return {
    picture,
    parts,
    points: triples(parts[0].positions).map((point) => space.inModel(point)),
    pixelAt: (point) => picture.projection.toPixel(space.point(point, 0)),
  }
}

function areaOf({ positions, indices }) {
  const points = triples(positions)
  return triples(indices).reduce((sum, corners) => {
    const [a, b, c] = corners.map((corner) => points[corner])
    const across = (i, j) => (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i])
    return sum + Math.hypot(across(0, 1), across(1, 2), across(2, 0)) / 2
  }, 0)
}

const Q2 = { elementType: 'Q2/dPc1' }

test('a contour on a deformed mesh lies on its level, and has its length', () => {
  const { points } = staged(
    frameOf(new vis.Contours(warp(box(2, 6, Q2)), fn.expr`(x - 0.5)^2 + (y - 0.5)^2`, { levels: [0.09] })),
  )
  for (const [x, y] of points) expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(0.3, 3)
  const length = points.reduce(
    (sum, [x, y], end) => sum + (end % 2 ? Math.hypot(x - points[end - 1][0], y - points[end - 1][1]) : 0),
    0,
  )
  expect(length).toBeCloseTo(2 * Math.PI * 0.3, 2)
})

test('chosen levels are round and strictly inside the values, at any magnitude', () => {
  const levels = (value, count) => levelsOf(frameOf(new vis.Contours(box(2, 2), value, { levels: count })).layers[0])
  expect(levels(fn.expr`1e21 * x`, 4)).toEqual([2e20, 4e20, 6e20, 8e20])
  expect(levels(fn.expr`273 + 100 * x`, 1)).toEqual([323])
  expect(levels(7, 10)).toEqual([])
})

test('an isosurface of the radius is a sphere', () => {
  const { points, parts } = staged(
    frameOf(new vis.Isosurface(warp(box(3, 15, Q2)), fn.norm(fn.coord().sub(0.5)), { levels: [0.3] })),
  )
  for (const [x, y, z] of points) expect(Math.abs(Math.hypot(x - 0.5, y - 0.5, z - 0.5) - 0.3)).toBeLessThan(3e-3)
  expect(areaOf(parts[0]) / (4 * Math.PI * 0.09)).toBeCloseTo(1, 1)
})

test.each([
  [{}, 1],
  [{ normal: 'x', through: [0, 0, 0] }, 1],
  [{ normal: 'y', through: [1, 1, 1] }, 1],
  [{ normal: [1, 1, 0] }, Math.SQRT2],
  [{ normal: [1, 1, 1] }, 0.75 * Math.sqrt(3)],
])('a cross-section %j is a whole plane with the values that lie in it', (options, area) => {
  const { points, parts } = staged(frameOf(new vis.CrossSection(box(3, 4), fn.expr`x + 2 * y + 4 * z`, options)))
  expect(areaOf(parts[0])).toBeCloseTo(area, 5)
  expectClose(
    parts[0].field.values,
    points.map(([x, y, z]) => x + 2 * y + 4 * z),
    1e-6,
  )
})

test('a cross-section of a cell-wise field has only the values of its cells', () => {
  const mesh = box(3, 2)
  const pressure = mesh.subMesh.addVariable(1)
  pressure.data.set([1, 2, 3, 4, 5, 6, 7, 8])
  const { parts } = staged(frameOf(new vis.CrossSection(mesh, pressure, { through: [0, 0, 0.7] })))
  expect(new Set(parts[0].field.values)).toEqual(new Set([5, 6, 7, 8]))
})

test('the probe reads a deformed field in 2D, nothing outside it, and the front wall in 3D', () => {
  const mesh = box(2, 4)
  mesh.deform(([x, y]) => [x, y * (1 - 0.5 * x)])
  const flat = staged(frameOf(new vis.Surface(mesh, fn.expr`3 * x + y`, { label: 'f' })), {
    ...HOME,
    zoom: 2,
    pan: [0.1, -0.1],
  })
  const reading = probe(flat.picture, [], flat.pixelAt([0.6, 0.3, 0]))
  expectClose([...reading.position, reading.values[0].value], [0.6, 0.3, 0, 2.1], 1e-9)
  expect(probe(flat.picture, [], flat.pixelAt([0.9, 0.9, 0])).values).toEqual([])

  const solid = staged(frameOf(new vis.Surface(box(3, 2), fn.expr`x + 10 * z`)))
  const { position, values } = probe(solid.picture, solid.parts, solid.pixelAt([0.3, 0.4, 1]))
  expectClose([...position, values[0].value], [0.3, 0.4, 1, 10.3], 1e-6)
})

test('a profile gives the values against the distance along its line', () => {
  const { picture, parts, pixelAt } = staged(
    frameOf(new vis.Surface(box(2, 3, { maxCoord: [4e3, 3e3] }), fn.expr`x + y`)),
  )
  const { distances, curves } = profile(picture, parts, pixelAt([0, 0, 0]), pixelAt([4e3, 3e3, 0]))
  expectClose([distances[0], distances.at(-1)], [0, 5e3])
  expectClose(
    curves[0].values,
    distances.map((distance) => (7 / 5) * distance),
    1e-9,
  )
})

test('settings hide and change layers, and the legend follows', () => {
  const mesh = box(2, 2)
  const frame = frameOf(
    new vis.Surface(mesh, fn.expr`x - 0.5`),
    new vis.VectorArrows(mesh, [1, 0]),
    new vis.VectorArrows(mesh, [0, 2]),
  )
  const texts = (layers) =>
    staged(withSettings(frame, { layers })).picture.marks.flatMap(({ role, text }) =>
      /note|end/.test(role) ? text : [],
    )
  expect(texts({})).toEqual(['−0.5', '0.5', 'longest arrow: 1', 'longest arrow: 2'])
  expect(texts({ 0: { log: true, range: [0.1, 0.2] }, 1: { hidden: true } })).toEqual([
    '0.1',
    '≥ 0.2',
    'longest arrow: 2',
    'Blank cells hold zero or less.',
  ])
  const colours = staged(frame).parts.flatMap(({ paint }) => paint.colour ?? [])
  expect(new Set(colours).size).toBe(3)
})

test('a log scale has ticks at powers of ten, or between them where it is short', () => {
  const labels = (low, high) => logScaleBetween(low, high, 5).ticks.map(({ label }) => label)
  expect(labels(1e18, 1e26)).toEqual(['10¹⁸', '10²⁰', '10²²', '10²⁴', '10²⁶'])
  expect(labels(1, 10)).toEqual(['1', '2', '5', '10'])
  expect(logScaleBetween(1, 4, 5).ticks.find(({ label }) => label === '2').fraction).toBeCloseTo(0.5, 12)
})
