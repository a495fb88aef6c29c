import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { CartesianMesh, fn, Swarm, writeVtu } from 'diapir'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { fromStoredNodes, toStoredNodes } from '../../engine/mesh/stored-nodes'
import { warnings } from '../../engine/support/channel'
import { diapir, folderWith } from '../support/command-line'
import { box, EVERY_ELEMENT, expectClose, flowOn, warp } from '../support/models'
import { hasPython, python } from '../support/python'

const slab = (options = {}) =>
  new CartesianMesh({ elementRes: [6, 4], minCoord: [-1, 0], maxCoord: [2, 1], ...options })

function expectHolds(variable, value) {
  const exact = variable.copy()
  exact.set(value)
  expectClose(variable.data, exact.data, 1e-14)
}

function heardWarnings() {
  const heard = []
  onTestFinished(warnings.listen((message) => heard.push(message)))
  return heard
}

function scratch() {
  const folder = folderWith()
  return (name) => join(folder, name)
}

describe.runIf(hasPython)("Underworld's files", () => {
  let folder
  const file = (name) => join(folder, `${name}.h5`)
  const loaded = (home, name, options, components = 1) => {
    const variable = home.addVariable(components)
    variable.load(file(name), options)
    return variable
  }
  beforeAll(() => python('write-underworld', (folder = mkdtempSync(join(tmpdir(), 'diapir tést ')))))
  afterAll(() => rmSync(folder, { recursive: true }))

  test('meshes and their variables', () => {
    const heard = heardWarnings()
    const mesh = CartesianMesh.fromFile(file('mesh'))
    expect(mesh).toMatchObject({ elementType: 'Q1/dQ0', elementRes: [6, 4], minCoord: [-1, 0], maxCoord: [2, 1] })
    expect(mesh.grid.deformedCoords).toBeUndefined()
    for (const name of ['temperature', 'single', 'big-endian', 'orphan'])
      expectHolds(loaded(mesh, name), fn.expr`x + 10 * y`)
    expectHolds(loaded(mesh, 'velocity', {}, 2), fn.expr`[y, -x]`)
    expectHolds(loaded(mesh.subMesh, 'pressure'), fn.expr`x * y`)
    const cube = CartesianMesh.fromFile(file('mesh-q2-3d'), { elementType: 'Q2/dPc1' })
    expectHolds(loaded(cube, 'field-q2-3d'), fn.expr`x^2 + y * z`)
    expect(heard).toEqual([])
  })

  test.each([
    ['dPc1', 2, '[x + 2 * y, y]'],
    ['dPc1', 3, '[x - 2 * y + 4 * z, y]'],
    ['dQ1', 2, '[x + 2 * y, x * y]'],
    ['dQ1', 3, '[x - 2 * y + 4 * z, x * y * z]'],
  ])('%s in %i dimensions is read and written at the nodes that Underworld has', (element, dim, formula) => {
    const [name, elementType] = [`${element}-${dim}`, `Q2/${element}`]
    const variable = loaded(box(dim, 2, { elementType }).subMesh, name, {}, 2)
    expectHolds(variable, fn.expr(formula))
    expectHolds(loaded(box(dim, 3), name, { interpolate: true }, 2), fn.expr(formula))
    variable.save(file('written'))
    const [theirs, ours] = python('read-hdf5', file(name), file('written'))
    expectClose(ours.data.values, theirs.data.values, 1e-14)
  })

  test('a deformed mesh', () => {
    const mesh = box(2, 4)
    mesh.load(file('hill'))
    expect(mesh.coord(24)).toEqual([1, 2])
    expectHolds(loaded(mesh, 'on-hill'), fn.expr`x + 10 * y`)
    expectHolds(loaded(box(2, 7), 'on-hill', { interpolate: true }), fn.expr`x + 10 * y`)
  })

  test('interpolation keeps what the saved elements can hold', () => {
    const options = { interpolate: true }
    const fine = slab({ elementRes: [7, 9], elementType: 'Q2/dPc1' })
    expectHolds(loaded(fine, 'velocity', options, 2), fn.expr`[y, -x]`)
    expectHolds(loaded(fine.subMesh, 'orphan', { ...options, mesh: file('mesh') }), fn.expr`x + 10 * y`)
    expectHolds(loaded(warp(box(3, 5)), 'field-q2-3d', options), fn.expr`x^2 + y * z`)
    expect(loaded(slab({ elementRes: [12, 8] }).subMesh, 'pressure', options).evaluate([0.1, 0.3])).toEqual([0.09375])
  })

  test('a swarm and its variables', () => {
    const swarm = new Swarm(slab({ elementRes: [5, 5] }))
    swarm.load(file('swarm'))
    const [material, number, strain] = ['int', 'int', 'double'].map((type) => swarm.addVariable(type, 1))
    material.load(file('material'))
    number.load(file('long'))
    strain.load(file('strain'))
    expect([...material.data]).toEqual([...fn.expr`y > 0.5`.evaluateAt(swarm)])
    expect([...number.data]).toEqual([...Array(24).keys()])
    expectClose(strain.data, fn.expr`x * y`.evaluateAt(swarm))
    expect(strain.evaluate([0.3, 0.4])).toEqual([0.09375])
    expect(() => material.load(file('strain'))).toThrow(/whole numbers.* row 0 .* -0.09375/)
    expect(() => material.load(file('pressure'))).toThrow(/holds a DQ0 mesh variable/)
    expect(() => swarm.load(file('swarm'))).toThrow(/24 particles already/)
  })

  test('particles outside the mesh are refused, or left out together with their values', () => {
    const heard = heardWarnings()
    const [closed, open] = [false, true].map((particleEscape) => new Swarm(box(2, 2), { particleEscape }))
    expect(() => closed.load(file('swarm'))).toThrow(/16 particles outside the mesh; the first is at \(-0.75, 0.125\)/)
    expect(closed.particleCount).toBe(0)
    open.load(file('swarm'))
    const number = open.addVariable('int', 1)
    number.load(file('long'))
    expect([...number.data]).toEqual([2, 3, 8, 9, 14, 15, 20, 21])
    expect(heard).toEqual([expect.stringContaining('16 particles outside')])
  })

  test.each([
    [
      'another size',
      () => loaded(box(2, 8), 'temperature'),
      /81 Q1 nodes on 8 x 8 .* 35 Q1 nodes on 6 x 4 .*interpolate/,
    ],
    ['as many nodes in another shape', () => loaded(slab({ elementRes: [4, 6] }), 'temperature'), /4 x 6 .* 6 x 4/],
    ['cells for nodes', () => loaded(slab({ elementRes: [5, 3] }), 'pressure'), /24 Q1 nodes .* 24 DQ0 nodes/],
    ['other components', () => loaded(slab(), 'velocity'), /has 1 component, .* 35 rows of 2 components/],
    ['a mesh for a variable', () => loaded(slab(), 'mesh'), /holds a mesh/],
    ['a variable for a mesh', () => slab().load(file('velocity')), /not a mesh/],
    ['another mesh', () => box(2, 4).load(file('mesh')), /6 x 4 Q1 elements \(35 nodes\).* 4 x 4 Q1 elements \(25/],
    ['no mesh to interpolate from', () => loaded(slab(), 'orphan', { interpolate: true }), /gone.h5 is neither/],
    [
      'the wrong one',
      () => loaded(slab(), 'orphan', { interpolate: true, mesh: file('hill') }),
      /do not fit the 4 x 4/,
    ],
    [
      'a larger box',
      () => loaded(slab({ maxCoord: [2, 2] }), 'temperature', { interpolate: true }),
      /\(-1, 1.5\) is outside/,
    ],
    ['another dimension', () => loaded(box(3, 1), 'temperature', { interpolate: true }), /is 3D, but .* is 2D/],
    ['a filter that the library lacks', () => loaded(slab(), 'lzf'), /Cannot read .*lzf\.h5: .*(filter|plugin)/],
    [
      'values before their swarm',
      () => new Swarm(slab()).addVariable('int', 1).load(file('long')),
      /0 particles .* 24 rows/,
    ],
  ])('%s is refused', (_, load, message) => expect(load).toThrow(message))

  test('what may not mean the same here is loaded with a warning', () => {
    const heard = heardWarnings()
    loaded(slab(), 'kelvin')
    loaded(slab({ maxCoord: [5, 1] }), 'temperature')
    expect(heard).toEqual(
      [/in kelvin/, /\(2, 1\).* node for node .*\(5, 1\)/].map((text) => expect.stringMatching(text)),
    )
  })

  test('a project keeps the files that were loaded, with the linked mesh', () => {
    const model = folderWith({
      'in/model.ts': `import { CartesianMesh } from 'diapir'
        const field = new CartesianMesh().addVariable(1)
        field.load('data/temperature.h5', { interpolate: true })
        field.save('again.h5')
        field.set(0)
        field.load('again.h5')
        console.log(field.evaluate([0.5, 0.5])[0])`,
      'in/data/temperature.h5': readFileSync(file('temperature')),
      'in/data/mesh.h5': readFileSync(file('mesh')),
    })
    expect(diapir(['run', 'in/model.ts', '--save', 'a.diapir'], model)).toMatchObject({ status: 0, stdout: '5.5\n' })
    rmSync(join(model, 'in'), { recursive: true })
    expect(diapir(['run', 'a.diapir', '--out', 'to'], model)).toMatchObject({ status: 0, stdout: '5.5\n' })
  })
})

const samples = process.env.DIAPIR_UNDERWORLD_FILES
test.runIf(samples)('files that Underworld itself wrote', () => {
  const at = (name) => join(samples, `${name}.h5`)
  const mesh = CartesianMesh.fromFile(at('mesh'))
  const cases = [
    ['temperature', mesh.addVariable(1), fn.expr`x + 10 * y`],
    ['velocity', box(2, 5).addVariable(2), fn.expr`[y, -x]`, { interpolate: true }],
    ['pressure', mesh.subMesh.addVariable(1), fn.expr`x * y`],
    ['field-q2-3d', CartesianMesh.fromFile(at('mesh-q2-3d')).addVariable(1), fn.expr`x^2 + y * z`],
  ]
  for (const [name, variable, exact, options] of cases) {
    variable.load(at(name), options)
    expectHolds(variable, exact)
  }
  const swarm = new Swarm(mesh)
  swarm.load(at('swarm'))
  const material = swarm.addVariable('int', 1)
  material.load(at('material'))
  expect(swarm.particleCount).toBe(72)
  expect([...material.data]).toEqual([...fn.expr`y > 0.5`.evaluateAt(swarm)])
})

describe.runIf(hasPython)('what we write', () => {
  test("has Underworld's layout in h5py, and links that survive a move", () => {
    const at = scratch()
    const mesh = slab()
    const { velocity, pressure } = flowOn(mesh)
    velocity.set(fn.expr`[y, -x]`)
    pressure.save(at('run/pressure.h5'))
    mesh.save(at('run/mesh.h5'))
    velocity.save(at('run/steps/velocity.h5'))
    const swarm = new Swarm(mesh)
    swarm.addParticles([[0.5, 0.25]])
    swarm.save(at('run/swarm.h5'))
    const material = swarm.addVariable('int', 1)
    material.set(7)
    material.save(at('run/material.h5'))
    renameSync(at('run'), at('moved'))

    const names = ['mesh', 'steps/velocity', 'pressure', 'swarm', 'material']
    const files = python('read-hdf5', ...names.map((name) => at(`moved/${name}.h5`)))
    const meshFile = {
      attrs: {
        dimensions: { int64: 2 },
        elementType: 'Q1',
        'mesh resolution': { int64: [6, 4] },
        min: { float64: [-1, 0] },
        max: { float64: [2, 1] },
        regular: { int64: 1 },
      },
      vertices: { type: 'float64', shape: [35, 2], values: [...mesh.grid.coords] },
      en_map: { type: 'int32', shape: [24, 4] },
    }
    const attrs = { proc_offset: { int64: [1] }, units: 'None' }
    expect(files).toMatchObject([
      meshFile,
      {
        attrs: { elementType: { bytes: 'Q1' }, units: 'None' },
        data: { type: 'float64', shape: [35, 2], values: [...velocity.data] },
        links: ['mesh'],
        mesh: meshFile,
      },
      { attrs: { elementType: { bytes: 'DQ0' } }, data: { shape: [24, 1] }, links: [], mesh: meshFile },
      { attrs, data: { type: 'float64', shape: [1, 2], values: [0.5, 0.25] } },
      { attrs, data: { type: 'int32', shape: [1, 1], values: [7] } },
    ])
    expect(files[0].en_map.values.slice(0, 8)).toEqual([0, 1, 7, 8, 1, 2, 8, 9])
  })

  test.each(EVERY_ELEMENT)(
    'is the same through XDMF as through VTU: $elementType in $dim dimensions',
    ({ elementType, dim }) => {
      const at = scratch()
      const mesh = warp(box(dim, 2, { elementType }))
      const [flow, pressure] = [mesh.addVariable(3, 'é <"flow">'), mesh.subMesh.addVariable(1)]
      flow.set(fn.expr`[x, y, x * y]`)
      pressure.set(fn.expr`x + 10 * y`)
      pressure.save(at('p & q.h5'))
      mesh.save(at('mesh.h5'))
      flow.save(at('flow.h5'))
      writeVtu(at('all.vtu'), mesh, { pressure })
      const [vtu, ...xdmf] = python('read-meshio', ...['all.vtu', 'mesh.xdmf', 'flow.xdmf', 'p & q.xdmf'].map(at))
      const shape = { type: vtu.type, cells: vtu.cells, points: vtu.points.map((point) => point.slice(0, dim)) }
      expect(xdmf).toMatchObject([
        shape,
        { ...shape, pointData: { [flow.name]: [...flow.data] } },
        { ...shape, cellData: { 'p & q': vtu.cellData.pressure } },
      ])
    },
  )
})

test.each(EVERY_ELEMENT)('all comes back exactly: $elementType in $dim dimensions', ({ elementType, dim }) => {
  const [at, heard] = [scratch(), heardWarnings()]
  const periodic = [true, false, false].slice(0, dim)
  const mesh = box(dim, 3, { elementType, periodic })
  mesh.deform(([x, y, ...z]) => [x, y * (1 + 0.1 * Math.sin(2 * Math.PI * x)), ...z])
  const swarm = new Swarm(mesh)
  swarm.populate({ particlesPerCell: 3 })
  const variablesOf = (mesh, swarm) => [...Object.values(flowOn(mesh)), swarm.addVariable('double', 3)]
  mesh.save(at('mesh.h5'))
  swarm.save(at('swarm.h5'), { time: 1.5 })
  const saved = variablesOf(mesh, swarm)
  for (const [index, variable] of saved.entries()) {
    variable.set(fn.expr`exp(x) * y`)
    variable.save(at(`${index}.h5`))
  }

  const again = CartesianMesh.fromFile(at('mesh.h5'))
  expect(again).toMatchObject({ elementType, periodic })
  expect(again.grid.coords).toEqual(mesh.grid.coords)
  const particles = new Swarm(again)
  particles.load(at('swarm.h5'))
  expect(particles.coords).toEqual(swarm.coords)
  const loaded = variablesOf(again, particles)
  loaded.forEach((variable, index) => variable.load(at(`${index}.h5`)))
  expect(loaded.map(({ data }) => data)).toEqual(saved.map(({ data }) => data))
  expectClose(loaded[0].evaluateAt(particles), saved[0].evaluateAt(swarm))
  expect(readFileSync(at('swarm.xdmf'), 'utf8')).toContain('<Time Value="1.5"/>')
  expect(heard).toEqual([])
})

test('a variable does not link to a mesh file that is out of date', () => {
  const at = scratch()
  const [moved, replaced] = [box(2, 2), box(2, 2)]
  moved.save(at('moved.h5'))
  moved.deform(([x, y]) => [x, 2 * y])
  replaced.save(at('replaced.h5'))
  box(2, 2, { maxCoord: [3, 3] }).save(at('replaced.h5'))
  for (const mesh of [moved, replaced]) {
    const [height, target] = [mesh.addVariable(1), box(2, 3).addVariable(1)]
    height.set(fn.expr`y`)
    height.save(at('height.h5'))
    target.load(at('height.h5'), { interpolate: true })
    expectHolds(target, fn.expr`y`)
  }
})

test('values are not loaded onto other particles, and an empty swarm comes back empty', () => {
  const at = scratch()
  const [a, b, empty] = [0, 1, 2].map(() => new Swarm(box(2, 2)))
  a.populate({ particlesPerCell: 2, layout: 'random' })
  b.populate({ particlesPerCell: 2, layout: 'random', seed: 1 })
  a.addVariable('int', 1).save(at('a.h5'))
  expect(() => b.addVariable('int', 1).load(at('a.h5'))).toThrow(/at other places/)
  empty.save(at('empty.h5'))
  empty.load(at('empty.h5'))
  expect(empty.particleCount).toBe(0)
})

test('a missing, foreign or damaged file is refused and changes nothing, and the next is read', () => {
  const at = scratch()
  const field = box(2, 30).addVariable(1)
  field.set(1)
  field.save(at('good.h5'))
  field.set(2)
  writeFileSync(at('cut.h5'), readFileSync(at('good.h5')).subarray(0, 9000))
  expect(() => field.load(at('none.h5'))).toThrow(/no such file/)
  expect(() => field.load(at('good.xdmf'))).toThrow(/not an HDF5 file/)
  expect(() => field.load(at('cut.h5'))).toThrow(/Cannot read .*cut\.h5: truncated file/)
  expect(() => field.load(at('good.h5'), { interpolated: true })).toThrow(/Did you mean 'interpolate'/)
  expectHolds(field, 2)
  field.load(at('good.h5'))
  expectHolds(field, 1)
})

test('converted values are taken from the original only while the stored ones are unchanged', () => {
  const { field } = box(2, 1, { elementType: 'Q2/dQ1' }).subMesh.addVariable(1)
  const original = Float64Array.of(1, 2, 3, 5)
  const stored = toStoredNodes(field.space, original)
  expect(fromStoredNodes(field.space, stored, original)).toBe(original)
  const doubled = stored.map((value) => 2 * value)
  expectClose(fromStoredNodes(field.space, doubled, original), [2, 4, 6, 10], 1e-14)
})

test('a file of the first release still opens, with its mesh', () => {
  const path = resolve('tests/fixtures/variable-v1.h5')
  const [same, other] = [box(2, 2, { elementType: 'Q2/dQ1' }).subMesh, box(2, 3)].map((home) => home.addVariable(1))
  same.load(path)
  other.load(path, { interpolate: true })
  for (const variable of [same, other]) expectHolds(variable, fn.expr`1 + x * y - 2 * y`)
})
