import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fn, Swarm, writeVtu } from 'diapir'
import { describe, expect, test } from 'vitest'
import { vtuOf } from '../../engine/project/export-vtu'
import { folderWith } from '../support/command-line'
import { box, EVERY_ELEMENT, expectClose, flowOn } from '../support/models'
import { resultsOf } from '../support/projects'
import { hasPython, readVtu } from '../support/python'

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
