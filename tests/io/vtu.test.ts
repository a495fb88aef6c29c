import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { fn, writeVtu } from 'diapir'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../support/command-line'
import { box, EVERY_ELEMENT, expectClose, flowOn } from '../support/models'

// Debian's python3-vtk9. CI installs it, so there its absence is a failure.
const PYTHON = '/usr/bin/python3'
const hasVtk = Boolean(process.env.CI) || spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML']).status === 0

function readBack(mesh, fields) {
  const path = join(folderWith(), 'fields.vtu')
  writeVtu(path, mesh, fields)
  return JSON.parse(execFileSync(PYTHON, ['tests/io/read-vtu.py', path], { maxBuffer: 1e9 }))
}

describe.runIf(hasVtk)('as VTK reads it', () => {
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
