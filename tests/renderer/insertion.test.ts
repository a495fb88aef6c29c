import { expect, test } from 'vitest'
import { LIGHT } from '../../engine/picture/marks'
import { layOut } from '../../engine/picture/picture'
import { followLine } from '../../renderer/editor/lines'
import { insert } from '../../renderer/inspector/insertion'
import { Nodes } from '../../renderer/inspector/nodes'
import { boxAround, codeFor, nodesIn } from '../../renderer/inspector/selection'
import { frameOn } from '../../renderer/inspector/variable-frame'
import { runModel } from '../support/command-line'
import { resultsOf } from '../support/projects'

const RIGHT = { kind: 'wall', wall: 'right' }
const target = (line, title = 'SteadyStateHeat', selection = RIGHT) => ({
  mesh: { location: { line: 2 } },
  system: { title, location: { line } },
  selection,
})
const heat = (
  declaration,
  option,
) => `import { CartesianMesh, DirichletCondition, Solver, SteadyStateHeat } from 'diapir'
const grid = new CartesianMesh()
const T = grid.addVariable(1)
const left = new DirichletCondition(T, grid.walls('left'))
${declaration}
for (const k of [1]) {
  // new SteadyStateHeat({ conditions: [] })
  new Solver(new SteadyStateHeat({ temperature: T, diffusivity: k, ${option} })).solve()
}
console.log(T.evaluate([0.5, 0.5])[0].toFixed(6))`

test.each([
  ['', 'conditions: left', '[left, rightFlux]'],
  ['', 'conditions: [left]', '[left, rightFlux]'],
  ['const conditions = [left]', 'conditions', '[...conditions, rightFlux]'],
  ['const conditions = (() => [left])()', 'conditions,', '[conditions, rightFlux].flat()'],
])('a flux joins the conditions of `%s` `%s`, and takes effect', (declaration, option, joined) => {
  const source = heat(declaration, option)
  const { text, lines } = insert(source, source.replaceAll('\n', '\r\n'), target(8), {
    kind: 'flux',
    values: ['fn.expr`4 * x`'],
  })
  expect(text).toContain(`conditions: ${joined}`)
  expect(text.split('\n')[lines[0] - 1]).toBe("  const rightNodes = grid.walls('right')")
  expect(runModel(text)).toMatchObject({ status: 0, stdout: '2.000000\n' })
})

test('a system with no conditions gets them, and a second insertion needs no run between', () => {
  const source = heat('', '')
  const once = insert(source, source, target(8), { kind: 'fixed', values: ['1'] }).text
  const twice = insert(
    source,
    once,
    target(8, undefined, { kind: 'box', low: [-Infinity, -Infinity], high: [0.1, Infinity] }),
    { kind: 'fixed', values: ['5'] },
  ).text
  expect(twice).toContain('grid.nodesWhere(([x]) => x < 0.1)')
  expect(runModel(twice).stdout).toBe('3.000000\n')
  expect(twice.split('\n')[followLine(source, twice, 10) - 1]).toContain('console.log')
})

test('a fixed component leaves the others as they were', () => {
  const source = `import { CartesianMesh, noSlip, Solver, Stokes } from 'diapir'
const mesh = new CartesianMesh()
const [velocity, pressure] = [mesh.addVariable(2), mesh.subMesh.addVariable(1)]
velocity.set([0, 3])
new Solver(new Stokes({ velocity, pressure, viscosity: 1, conditions: noSlip(velocity, 'bottom') })).solve()
console.log(velocity.evaluate([1, 0]).join(), velocity.evaluate([1, 1])[0])`
  expect(
    runModel(insert(source, source, target(5, 'Stokes'), { kind: 'fixed', values: ['2', undefined] }).text).stdout,
  ).toBe('2,3 2\n')
})

test('what cannot be placed is refused', () => {
  const source = heat('', '...options')
  const attempt = (now) => () => insert(source, now, target(8), { kind: 'flux', values: ['1'] })
  expect(attempt(source)).toThrow(/not written out/)
  expect(attempt(`${source}\nnew CartesianMesh()`)).toThrow(/Run it again/)
  expect(attempt(`${source}\nconst =`)).toThrow(/syntax error/)
})

test.each(['', 'mesh.deform(([x, y]) => [x + 0.1 * y, y])'])(
  "a box's code picks the nodes that it highlights: %s",
  (deform) => {
    const make = `const mesh = new CartesianMesh({ elementRes: [7, 9], minCoord: [1e6, -660e3], maxCoord: [2e6, 0] })\n${deform}\n`
    const [mesh] = resultsOf(make).model.meshes
    const [nodes, { projection }] = [new Nodes(mesh), layOut(frameOn(mesh, []), undefined, [600, 400], LIGHT)]
    const selection = boxAround(nodes, projection, [250, 100], [420, 900])
    const chosen = nodesIn(nodes, selection)
    expect(chosen.length).toBeGreaterThan(8)
    expect(
      runModel(`import { CartesianMesh } from 'diapir'\n${make}console.log([...${codeFor(selection, 'mesh')}].join())`)
        .stdout,
    ).toBe(`${chosen}\n`)
  },
)
