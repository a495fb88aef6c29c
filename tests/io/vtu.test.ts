import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fn, Swarm, VtuSeries, writeVtu } from 'diapir'
import { describe, expect, test } from 'vitest'
import { vtuOf } from '../../engine/project/export-vtu'
import { diapir, folderWith } from '../support/command-line'
import { box, EVERY_ELEMENT, expectClose, flowOn } from '../support/models'
import { resultsOf } from '../support/projects'
import { hasPython, python, readVtu } from '../support/python'

function readBack(mesh, fields) {
  const path = join(folderWith(), 'fields.vtu')
  writeVtu(path, mesh, fields)
  return readVtu(path)
}

describe.runIf(hasPython)('as VTK reads it', () => {
  test('a swarm', () => {
    const swarm = new Swarm(box(2, 2))
    swarm.addParticles([
      [0.25, 0.5],
      [0.75, 1],
    ])
    const material = swarm.addVariable('int', 1)
    material.data.set([7, 8])
    expect(readBack(swarm, { material, place: fn.coord() })).toMatchObject({
      points: [
        [0.25, 0.5, 0],
        [0.75, 1, 0],
      ],
      cells: [{ nodes: [0] }, { nodes: [1] }],
      pointData: {
        material: [[7], [8]],
        place: [
          [0.25, 0.5, 0],
          [0.75, 1, 0],
        ],
      },
    })
  })

  test("a stored run's deformed Q2 mesh and its swarm, with no script", () => {
    const { model } =
      resultsOf(`const mesh = new CartesianMesh({ elementType: 'Q2/dQ1', elementRes: [2, 1], maxCoord: [2, 1] })
      mesh.deform(([x, y]) => [x, 3 * y])
      const field = mesh.addVariable(1, 'f')
      field.set(fn.expr\`x + y\`)
      field.copy().set(1)
      mesh.subMesh.addVariable(1, 'p').set(fn.expr\`x\`)
      const swarm = new Swarm(mesh)
      swarm.addParticles([[1.5, 2.5]])
      swarm.addVariable('double', 1, 'strain').set(0.1)`)
    const [mesh, swarm] = [model.meshes[0], model.swarms[0]].map(({ id }) => {
      const path = join(folderWith(), 'stored.vtu')
      writeFileSync(path, vtuOf(model, id))
      return readVtu(path)
    })
    expect(mesh.points.at(-1)).toEqual([2, 3, 0])
    expectClose(
      mesh.pointData.f.flat(),
      mesh.points.map(([x, y]) => x + y),
    )
    expect(Object.keys(mesh.pointData)).toEqual(['f', 'f (2)'])
    expectClose(mesh.cellData.p.flat(), [0.5, 1.5])
    expect(swarm).toMatchObject({ points: [[1.5, 2.5, 0]], pointData: { strain: [[0.1]] } })
  })

  test.each(EVERY_ELEMENT)('$elementType in $dim dimensions', ({ elementType, dim }) => {
    const mesh = box(dim, 2, { elementType, maxCoord: Array(dim).fill(2) })
    const { velocity, pressure } = flowOn(mesh)
    velocity.set(fn.coord().neg())
    pressure.set(fn.expr`x + 10 * y`)
    const name = 'ε <"&\'>'
    const file = readBack(mesh, { velocity, pressure, [name]: dim === 2 ? [1, 2, 12] : [1, 2, 3, 12, 13, 23] })

    // The cells are unit cubes, so each node lies at the parametric position that VTK gives it.
    expect(file.cells).toHaveLength(2 ** dim)
    for (const { nodes, parametric } of file.cells) {
      expect(nodes).toHaveLength((Number(elementType[1]) + 1) ** dim)
      expect(nodes.flatMap((node) => file.points[node].map((x, axis) => x - file.points[nodes[0]][axis]))).toEqual(
        parametric,
      )
    }
    expectClose(
      file.pointData.velocity.flat(),
      file.points.flat().map((x) => -x),
    )
    expectClose(
      file.cellData.pressure.flat(),
      file.cells.map(({ nodes: [first] }) => file.points[first][0] + 10 * file.points[first][1] + 5.5),
    )
    expect(file.pointData[name][0]).toEqual(dim === 2 ? [1, 2, 0, 12, 0, 0] : [1, 2, 3, 12, 23, 13])
  })

  test.each(EVERY_ELEMENT)(
    'the cells of a stretched and sheared $elementType mesh in $dim dimensions have their volumes',
    ({ elementType, dim }) => {
      const mesh = box(dim, 2, { elementType })
      mesh.deform(([x, y, ...z]) => [Math.max(x, 3 * x - 1) + y, 3 * y, ...z.map((z) => 5 * z - x)])
      const path = join(folderWith(), 'cells.vtu')
      writeVtu(path, mesh, {})
      expectClose(
        python('cell-volumes', path),
        Array.from({ length: 2 ** dim }, (_, cell) => (cell % 2 ? 1.5 : 0.5) * 1.5 * (dim === 3 ? 2.5 : 1)),
      )
    },
  )

  test('meshio reads the same of every kind of cell, with any name', () => {
    const folder = folderWith()
    const name = 'été <"&\'> 温度 🌋'
    const swarm = new Swarm(box(3, 1))
    swarm.populate({ particlesPerCell: 5 })
    const homes = [
      swarm,
      ...[2, 3].flatMap((dim) => ['Q1/dQ0', 'Q2/dQ1'].map((elementType) => box(dim, 2, { elementType }))),
    ]
    const paths = homes.map((home, index) => {
      const pressure = (home.mesh ?? home).subMesh.addVariable(1)
      pressure.set(fn.expr`x + y`)
      writeVtu(join(folder, `${index}.vtu`), home, { [name]: fn.coord(), 'bell\x07': fn.expr`exp(x)`, pressure })
      return join(folder, `${index}.vtu`)
    })
    const files = python('read-meshio', ...paths)
    expect(files.map(({ type }) => type)).toEqual(['vertex', 'quad', 'quad9', 'hexahedron', 'hexahedron27'])
    const flat = (data) => Object.fromEntries(Object.entries(data).map(([key, tuples]) => [key, tuples.flat()]))
    for (const [index, file] of files.entries()) {
      const { points, cells, pointData, cellData } = readVtu(paths[index])
      expect(file).toMatchObject({
        points,
        cells: cells.map(({ nodes }) => nodes),
        pointData: flat(pointData),
        cellData: flat(cellData),
      })
      expect(file.pointData[name]).toEqual(points.flat())
    }
  })

  test('a swarm that has no particles left', () => {
    const swarm = new Swarm(box(2, 1))
    expect(readBack(swarm, { material: swarm.addVariable('int', 1) })).toMatchObject({ points: [], cells: [] })
  })

  test('a time series, on a mesh that moves', () => {
    const folder = folderWith()
    const mesh = box(2, 1)
    const level = fn.constant(0)
    const series = new VtuSeries(join(folder, 'a & "b".pvd'), mesh, { level })
    for (const time of [0, 1 / 3, 1e21, 1e21]) {
      series.write(time)
      level.value++
      mesh.deform(([x, y]) => [x, 2 * y])
    }
    expect(() => series.write(5)).toThrow(/reached the time 1e\+21, and cannot go back to 5/)
    const steps = python('read-pvd', join(folder, 'a & "b".pvd'))
    expect(steps.map(({ time }) => time)).toEqual([0, 1 / 3, 1e21])
    const files = steps.map(({ file }) => readVtu(join(folder, file)))
    expect(files.map(({ points, pointData }) => [points[3][1], pointData.level[0][0]])).toEqual([
      [1, 0],
      [2, 1],
      [8, 3],
    ])
    expect(readdirSync(folder)).toHaveLength(4)
  })

  test('a time series goes on after a restart, and begins anew without one', () => {
    const folder = folderWith({
      'model.ts': `import { CartesianMesh, Checkpoint, fn, param, VtuSeries } from 'diapir'
        const end = param('end', 3)
        const checkpoint = new Checkpoint('a.checkpoint')
        const level = fn.constant(0)
        const series = new VtuSeries('flow.pvd', new CartesianMesh(), { level })
        for (let { time } = checkpoint.restore({ time: 0 }); time < end; ) {
          level.value = ++time
          series.write(time)
          if (time === 2) checkpoint.save({ time })
        }`,
    })
    const stepsAfter = (...args) => {
      expect(diapir(['run', 'model.ts', ...args], folder).status).toBe(0)
      const steps = python('read-pvd', join(folder, 'flow.pvd'))
      return steps.map(({ time, file }) => `${time}: ${readVtu(join(folder, file)).pointData.level[0]}`)
    }
    expect(stepsAfter()).toEqual(['1: 1', '2: 2', '3: 3'])
    expect(stepsAfter('--resume', '--set', 'end=4')).toEqual(['1: 1', '2: 2', '3: 3', '4: 4'])
    expect(stepsAfter('--set', 'end=1')).toEqual(['1: 1'])
  })

  test('arrays of several compressed blocks', () => {
    const file = readBack(box(2, 255), { position: fn.coord(), tensor: [1, 2, 3, 4] })
    expect(file.points).toHaveLength(256 * 256)
    expectClose(file.pointData.position.flat(), file.points.flat(), 0)
    expect(file.pointData.tensor.at(-1)).toEqual([1, 2, 0, 3, 4, 0, 0, 0, 0])
  })
})

test('fields must be named, and of the mesh', () => {
  const mesh = box(2, 1)
  expect(() => writeVtu('a.vtu', mesh, [mesh.addVariable(1)])).toThrow(/such as \{ temperature \}/)
  expect(() => writeVtu('a.vtu', mesh, { a: box(2, 1).addVariable(1) })).toThrow(/another mesh/)
})
