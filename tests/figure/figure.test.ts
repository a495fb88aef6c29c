import { Figure, fn, Swarm, vis } from 'diapir'
import { expect, test } from 'vitest'
import { ColourScale } from '../../engine/picture/colour-scale'
import { pointsOf } from '../../engine/picture/lattice'
import { valueOnSheet } from '../../engine/picture/probe'
import { frameOf, framesOf, layerOf, triples } from '../support/frames'
import { box, expectClose, warp } from '../support/models'

test.each([2, 3])('a surface on a deformed Q2 mesh in %dD has the values of its points, and shares them', (dim) => {
  const layer = layerOf(new vis.Surface(warp(box(dim, 3, { elementType: 'Q2/dPc1' })), fn.expr`x + 2 * y`))
  expect(layer.sheets).toHaveLength(dim === 2 ? 1 : 6)
  for (const { lattice, values } of layer.sheets) {
    expect(lattice.ownPoints).toBe(0)
    expectClose(
      values,
      triples(pointsOf(lattice)).map(([x, y]) => x + 2 * y),
      1e-9,
    )
  }
  expect(new ColourScale(layer).range).toEqual([0, 3])
})

test('a Q2 field is drawn curved between its nodes', () => {
  const mesh = box(2, 1, { elementType: 'Q2/dPc1' })
  const field = mesh.addVariable(1)
  field.set(fn.expr`x^2 * y^2`)
  const [sheet] = layerOf(new vis.Surface(mesh, field)).sheets
  expect(valueOnSheet(sheet, [0.23, 0.8, 0])).toBeCloseTo(0.23 ** 2 * 0.8 ** 2, 4)
})

test('jumps between cells stay sharp, also small ones beside huge values', () => {
  const mesh = box(2, 2)
  const pressure = mesh.subMesh.addVariable(1, 'p')
  pressure.data.set([1, 2, 3, 4])
  const layer = layerOf(new vis.Surface(mesh, pressure))
  expect(layer).toMatchObject({ label: 'p', sheets: [{ values: Float64Array.from('1122112233443344') }] })
  expect([0.499, 0.501].map((x) => valueOnSheet(layer.sheets[0], [x, 0.1, 0]))).toEqual([1, 2])
  const sheetOf = (value) => layerOf(new vis.Surface(mesh, value)).sheets[0]
  expect(sheetOf(fn.expr`x < 0.5`).values.join('')).toBe('1100'.repeat(4))
  expect(sheetOf(fn.expr`1e9 + (x < 0.5)`).lattice.ownPoints).toBe(2)
})

test('the range passes over NaN and rounding, or is the one given', () => {
  const rangeOf = (value, options) => new ColourScale(layerOf(new vis.Surface(box(2, 4), value, options))).range
  expect(rangeOf(fn.expr`x < 0.5 ? sqrt(-1) : 1e21`)).toEqual([1e21, 1e21])
  expect(rangeOf(fn.expr`sin(x)^2 + cos(x)^2`)).toEqual([1, 1])
  expect(rangeOf(fn.expr`x`, { log: true })).toEqual([expect.closeTo(0.25, 9), 1])
  expect(rangeOf(NaN)).toEqual([0, 0])
  expect(rangeOf(1, { range: [-2, 2] })).toEqual([-2, 2])
  expect(rangeOf(fn.expr`x < 0.25 ? -1 : x < 0.5 ? 1e-20 : 1e3`, { log: true })).toEqual([1e-20, 1e3])
})

const linesOf = ({ points, ends }) => Array.from(ends, (end, line) => triples(points).slice(ends[line - 1] ?? 0, end))

test('the streamlines of a rotation on a deformed mesh are circles, run the right way, and keep apart', () => {
  const mesh = warp(box(2, 6, { elementType: 'Q2/dPc1' }))
  const rotation = fn.expr`[0.5 - y, x - 0.5] * 1e-10`
  const radius = ([x, y]) => Math.hypot(x - 0.5, y - 0.5)
  const [circle] = linesOf(layerOf(new vis.Streamlines(mesh, rotation, { seeds: [[0.8, 0.5]] })))
  expectClose(
    circle.map(radius),
    circle.map(() => 0.3),
    1e-4,
  )
  expect(circle.at(-1)).toEqual(circle[0])
  expect(circle[1][1]).toBeGreaterThan(0.5)

  const radii = linesOf(layerOf(new vis.Streamlines(mesh, rotation)))
    .map((line) => radius(line[0]))
    .filter((r) => r < 0.5)
    .sort()
  expect(radii.length).toBeGreaterThan(4)
  for (let line = 1; line < radii.length; line++) expect(radii[line] - radii[line - 1]).toBeGreaterThan(0.04)
  expect(layerOf(new vis.Streamlines(mesh, [0, 0])).ends).toHaveLength(0)
})

test('points far from the origin keep their places and their values', () => {
  const swarm = new Swarm(box(2, 2, { minCoord: [1e9, 0], maxCoord: [1e9 + 1, 1] }))
  swarm.addParticles([
    [1e9 + 0.25, 0.5],
    [1e9 + 0.75, 0.125],
  ])
  const { particles, values } = layerOf(new vis.Points(swarm, fn.expr`1e45 * y`))
  expect(particles).toEqual({ origin: [1e9, 0, 0], dim: 2, offsets: Float32Array.of(0.25, 0.5, 0.75, 0.125) })
  expect([...values]).toEqual([0.5e45, 0.125e45])
})

test('arrows lie evenly, and show the field where they lie', () => {
  const layer = layerOf(new vis.VectorArrows(box(2, 3, { maxCoord: [4, 2] }), fn.expr`[y, -x]`, { resolution: 4 }))
  expectClose(
    layer.points,
    [0.5, 1.5].flatMap((y) => [0.5, 1.5, 2.5, 3.5].flatMap((x) => [x, y, 0])),
  )
  expectClose(
    layer.vectors,
    triples(layer.points).flatMap(([x, y]) => [y, -x, 0]),
  )
  expectClose([layer.largest, layer.length], [Math.hypot(3.5, 1.5), 1])
})

test('each show takes the values of its moment', () => {
  const mesh = box(2, 1, { minCoord: [-1, 0] })
  const variable = mesh.addVariable(1)
  const figure = new Figure({ title: 'T' }).append(new vis.Surface(mesh, variable))
  const frames = framesOf(() =>
    [1, 2].forEach((value) => (variable.set(value), figure.show({ time: value / 3, timeUnit: 'Myr' }))),
  )
  expect(frames.map(({ layers }) => layers[0].sheets[0].values[0])).toEqual([1, 2])
  expect(frames[1]).toMatchObject({
    figure: frames[0].figure,
    title: 'T, t = 0.6667 Myr',
    bounds: { min: [-1, 0, 0], max: [1, 1, 0] },
  })
})

test('mistakes are named', () => {
  const mesh = box(2, 2)
  expect(() => new vis.Surface(mesh, [1, 2])).toThrow(/fn.norm/)
  expect(() => new vis.VectorArrows(mesh, 1)).toThrow(/needs 2 components/)
  expect(() => new vis.Surface(mesh, 1, { colours: 'virdis' })).toThrow(/Did you mean 'viridis'/)
  expect(() => new vis.Surface(mesh, 1, { colorBar: false })).toThrow(/Did you mean 'colourBar'/)
  expect(() => new vis.Surface(mesh, 1, { log: true, range: [0, 1] })).toThrow(/positive/)
  expect(() => new vis.Contours(mesh, 1, { levels: 0.5 })).toThrow(/put values in an array/)
  expect(() => new vis.Mesh(mesh, { colour: 'red' })).toThrow(/hexadecimal/)
  expect(() => new vis.Isosurface(mesh, 1)).toThrow(/needs a 3D mesh.*vis.Contours/)
  expect(() => new vis.Points(mesh, 1)).toThrow(/must be a Swarm/)
  expect(() => frameOf(new vis.CrossSection(box(3, 1), 1, { through: [0, 0, 2] }))).toThrow(/misses the mesh/)
  expect(() => frameOf(new vis.Streamlines(mesh, [1, 0], { seeds: [[2, 0]] }))).toThrow(/outside the mesh/)
  expect(() => new Figure().append(new vis.Mesh(mesh)).saveImage('a.jpg')).toThrow(/\.png/)
  expect(() => new Figure().show()).toThrow(/empty/)
})
