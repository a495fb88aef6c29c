import { CartesianMesh } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box } from '../support/models'

describe('a mesh', () => {
  test('numbers its nodes x fastest, and ends exactly on its walls', () => {
    const mesh = new CartesianMesh({
      elementType: 'Q2/dQ1',
      elementRes: [1, 2, 3],
      minCoord: [-0.1, 0, 0],
      maxCoord: [0.3, 4, 6],
    })
    expect(mesh.nodeCount).toBe(3 * 5 * 7)
    expect(mesh.subMesh.nodeCount).toBe(6 * 8)
    expect([2, 3, 15, 104].map((node) => mesh.coord(node))).toEqual([
      [0.3, 0, 0],
      [-0.1, 1, 0],
      [-0.1, 0, 1],
      [0.3, 4, 6],
    ])
  })

  test.each([
    ['Left', 'MinI', 0, 0],
    ['Right', 'MaxI', 0, 1],
    ['Bottom', 'MinJ', 1, 0],
    ['Top', 'MaxJ', 1, 1],
    ['Front', 'MinK', 2, 0],
    ['Back', 'MaxK', 2, 1],
  ])('has the wall %s under every name', (wall, alias, axis, position) => {
    const mesh = new CartesianMesh({ elementRes: [2, 3, 4] })
    const expected = [...mesh.nodesWhere((coord) => coord[axis] === position)]
    expect(expected).toHaveLength(60 / [3, 4, 5][axis])
    expect([...mesh.specialSets[`${wall}_VertexSet`]]).toEqual(expected)
    expect([...mesh.specialSets[`${alias}_VertexSet`]]).toEqual(expected)
    expect([...mesh.walls(wall.toLowerCase())]).toEqual(expected)
    expect(mesh.specialSets.AllWalls_VertexSet.size).toBe(60 - 6)
  })

  test.each([
    [{ elementres: [4, 4] }, /Did you mean 'elementRes'/],
    [{ elementType: 'Q2/dPC1' }, /Did you mean 'Q2\/dPc1'/],
    [{ elementRes: [4, 2.5] }, /elementRes\[1\] must be a whole number of at least 1, but is 2.5/],
    [{ elementRes: [4] }, /2 or 3/],
    [{ elementRes: [4, 4, 4], maxCoord: [1, 1] }, /3D mesh, maxCoord must be an array of 3/],
    [{ minCoord: [0, 2] }, /in y they are 1 and 2/],
    [{ periodic: [true] }, /periodic must be/],
    [{ elementRes: [1e5, 1e5] }, /needs about 400 GB of memory, but the limit is [\d.]+ GB/],
    [[4, 4], /takes its options as/],
  ])('refuses the options %j', (options, message) => {
    expect(() => new CartesianMesh(options)).toThrow(message)
  })

  test('refuses unknown walls, sets and nodes', () => {
    const mesh = box(2, 4)
    expect(() => mesh.walls('tpo')).toThrow(/Unknown wall 'tpo'. Did you mean 'top'/)
    expect(() => mesh.walls('front')).toThrow(/2D mesh has no 'front'/)
    expect(() => mesh.specialSets.Top_Vertexset).toThrow(/Did you mean 'Top_VertexSet'/)
    expect(() => (mesh.periodic = [true, false])).toThrow(/periodic is fixed when it is made/)
    expect(() => mesh.coord(25)).toThrow(/from 0 to 24, but is 25/)
    expect(() => mesh.nodesWhere(() => {})).toThrow(/true or false, but is undefined/)
  })

  test.each([2, 3])('in %dD refuses a deformation that inverts an element, and stays as it was', (dim) => {
    const mesh = box(dim, 4)
    const before = mesh.coord(6)
    expect(() => mesh.deform((coord, node) => (node === 6 ? coord.with(0, 0.6) : coord))).toThrow(
      /element \(1, 0.*inverted/,
    )
    expect(() => mesh.deform((coord) => coord.with(0, -coord[0]))).toThrow(/inverted/)
    expect(() => mesh.deform((coord) => coord.with(0, NaN))).toThrow(/position of node 0 must be .* finite/)
    expect(mesh.coord(6)).toEqual(before)
  })

  test('keeps periodic walls alike', () => {
    const mesh = box(2, 4, { periodic: [true, false] })
    mesh.deform(([x, y]) => [x + y * y, y * (1 + 0.1 * Math.sin(2 * Math.PI * x))])
    expect(() => mesh.deform(([x, y]) => [x, y * (1 + 0.1 * x)])).toThrow(/periodic in x/)
  })
})

describe('index sets', () => {
  const mesh = box(2, 8)
  const setOf = (...nodes) => nodes.reduce((set, node) => set.add(node), mesh.specialSets.Empty)

  test('have the algebra of sets, and leave their operands alone', () => {
    const a = setOf(80, 31, 0, 32, 31)
    const b = setOf(31, 63, 80)
    expect([...a.union(b)]).toEqual([0, 31, 32, 63, 80])
    expect([...a.intersection(b)]).toEqual([31, 80])
    expect([...a.difference(b)]).toEqual([0, 32])
    expect(a.inverse().size).toBe(77)
    expect(a.inverse().inverse().equals(a)).toBe(true)
    expect(a.equals(b)).toBe(false)
    expect([...a.copy().remove(31).remove(5)]).toEqual([0, 32, 80])
    expect([...a]).toEqual([0, 31, 32, 80])
    expect([31, 30, -1, 0.5, 1e9, 2 ** 32].map((node) => a.has(node))).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
    ])
  })

  test('refuse nodes and sets that are not of their mesh', () => {
    expect(() => setOf(81)).toThrow(/from 0 to 80, but is 81/)
    expect(() => setOf().union(box(2, 8).walls('top'))).toThrow(/another mesh/)
    expect(() => setOf().union([1])).toThrow(/must be an index set/)
  })
})
