import { expect } from '@playwright/test'
import { distanceFrom, pixelsOf } from '../support/pixels'
import { test } from './workbench'

const heat = (
  more = '',
  res = '[4, 4]',
) => `import { CartesianMesh, DirichletCondition, fn, NeumannCondition, Solver, SteadyStateHeat, Swarm } from 'diapir'
const mesh = new CartesianMesh({ elementRes: ${res} })
const temperature = mesh.addVariable(1, 'temperature')
temperature.set(8, mesh.walls('bottom'))
const conditions = [new DirichletCondition(temperature, mesh.walls('bottom', 'top')), ${more}]
new Solver(new SteadyStateHeat({ temperature, diffusivity: 1, conditions })).solve()
console.log(temperature.evaluate(mesh.maxCoord.map((side) => side / 2))[0].toFixed(3))
`

/** Where a point of a 2D mesh is in the window, by the ticks of its axes. */
async function placeOf(workbench, x, y) {
  const middle = async (axis, index) => {
    const box = await workbench
      .panel('inspector')
      .locator(`[data-role='tick ${axis}']`)
      .getByText(index ? '1.0' : '0.0')
      .boundingBox()
    return axis === 'x' ? box.x + box.width / 2 : box.y + box.height / 2
  }
  const [left, right, bottom, top] = [
    await middle('x', 0),
    await middle('x', 1),
    await middle('y', 0),
    await middle('y', 1),
  ]
  return [left + x * (right - left), bottom + y * (top - bottom)]
}

/** The corners of the glyphs of one colour, in the window. */
function glyphs(workbench, colour) {
  return workbench
    .panel('inspector')
    .locator(`.extra path[fill='${colour}'], .extra path[stroke='${colour}']`)
    .evaluate((path: SVGPathElement) => {
      const { left, top } = path.ownerSVGElement.getBoundingClientRect()
      const corners = (shape) =>
        shape.split('L').map((pair) => pair.split(',').map((part, k) => Number(part) + (k ? top : left)))
      return path.getAttribute('d').split('M').slice(1).map(corners)
    })
}

test('the tree links to the script, and a node tells its values and conditions', async ({ workbench }) => {
  const { page } = workbench
  await workbench.run(heat())
  await workbench.button('Go to line 3').click()
  await expect(workbench.editor.locator('.active-line-number')).toHaveText('3')
  await workbench.inspect(/^SteadyStateHeat/)
  const card = page.getByRole('region', { name: 'Selection' })
  await page.mouse.click(...(await placeOf(workbench, 0.5, 0.25)))
  await expect(card).toContainText(/Node 7.*position\s*0.5, 0.25.*interior.*temperature\s*6.*none/)
  await page.mouse.click(...(await placeOf(workbench, 0.75, 0)))
  await expect(card).toContainText(/Node 3.*fixed at 8\s*line 5/)
  await page.mouse.click(...(await placeOf(workbench, -0.08, 0.5)))
  await expect(card).toContainText("mesh.walls('left')")

  await workbench.button('Equation and solves').click()
  await expect(page.getByRole('math')).toContainText('∇·(diffusivity ∇T)')
  await expect(page.getByRole('table', { name: 'Solves' })).toContainText('converged')
  await expect(page.getByRole('group', { name: 'Residual' }).locator('canvas')).toBeVisible()
  await workbench.button('Conditions').click()
})

test('a solve by multigrid is said to reuse levels, and no factor', async ({ workbench }) => {
  const twice = heat('', '[32, 32]').replace(
    /new Solver\((.*)\)\.solve\(\)/,
    "const solver = new Solver($1, { method: 'multigrid' }); solver.solve(); solver.solve()",
  )
  await workbench.run(twice)
  await expect(workbench.log).toContainText(/multigrid, residual.*multigrid \(levels reused\), residual/)
  await workbench.inspect(/^SteadyStateHeat/)
  await workbench.button('Equation and solves').click()
  await expect(workbench.panel('inspector')).toContainText('1,023 unknowns, multigrid (levels reused)')
  await workbench.button('Show solve 1').click()
  await expect(workbench.panel('inspector')).not.toContainText('reused')
  await workbench.button('Conditions').click()
})

test('a conflict is shown on its wall, though the system was refused', async ({ workbench }) => {
  await workbench.run(heat("new NeumannCondition(temperature, mesh.walls('top'), 1)"), 'Failed')
  await workbench.inspect(/^SteadyStateHeat/)
  await expect(workbench.panel('inspector').getByRole('alert')).toContainText('Both a value and a flux')
  await expect(workbench.page.locator('[data-wall=top] .error')).toContainText('both fixed and given a flux')
  const [, top] = await placeOf(workbench, 0, 1)
  const crosses = await glyphs(workbench, '#f02d2d')
  expect(crosses).toHaveLength(10)
  for (const [, y] of crosses.flat()) expect(Math.abs(y - top)).toBeLessThan(6)
})

test('flux arrows point the way that the heat goes', async ({ workbench }) => {
  await workbench.run(
    heat(
      "new NeumannCondition(temperature, mesh.walls('left'), 2), new NeumannCondition(temperature, mesh.walls('right'), -1)",
    ),
  )
  await workbench.inspect(/^SteadyStateHeat/)
  const heads = (await glyphs(workbench, '#b45fd0')).filter(({ length }) => length === 3)
  expect(heads).toHaveLength(8)
  // In on the left and out on the right: all point to +x.
  for (const [barb, tip] of heads) expect(tip[0] - barb[0]).toBeGreaterThan(4)
})

test('a dragged box becomes a condition in the script, which then holds; one undo takes it back', async ({
  workbench,
}) => {
  const { page } = workbench
  await workbench.run(heat())
  await workbench.inspect(/^SteadyStateHeat/)
  await page.mouse.move(...(await placeOf(workbench, 0.4, 0.4)))
  await page.mouse.down()
  await page.mouse.move(...(await placeOf(workbench, 0.8, 0.6)), { steps: 3 })
  await page.mouse.up()
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText('A box, 2 nodes')
  await page.getByLabel('What to insert').selectOption('fixed')
  await workbench.enter('Value', '40 * x')
  await expect(workbench.unsaved).toBeVisible()
  await workbench.run()
  await expect(workbench.log).toContainText('20.000')
  await expect(page.locator('[data-wall=interior]')).toContainText('fixed at 20 to 30, at 2 nodes')
  await workbench.menu('Undo')
  await expect.poll(() => workbench.source()).toBe(heat())
})

test('variables of meshes and swarms can be viewed with no figure in the script', async ({ workbench }) => {
  const swarm =
    "const swarm = new Swarm(mesh); swarm.populate({ particlesPerCell: 900 }); swarm.addVariable('int', 1, 'rock').set(fn.expr`x > 0.5`)"
  await workbench.run(heat() + swarm)
  const shown = () => pixelsOf(workbench.panel('inspector'))
  await workbench.inspect(/^temperature/)
  expect(distanceFrom((await shown()).at(0.5, 0.25), 0.75)).toBeLessThanOrEqual(4)
  await workbench.page.keyboard.press('ArrowDown')
  await workbench.page.keyboard.press('ArrowDown')
  await expect(workbench.panel('inspector').getByRole('heading')).toHaveText('rock')
  await workbench.painted()
  const { at } = await shown()
  expect([distanceFrom(at(0.3, 0.5), 0), distanceFrom(at(0.7, 0.5), 1)]).toEqual([0, 0])
})

test('in 3D, a section of a variable moves with no rerun', async ({ workbench }) => {
  await workbench.run(heat('', '[3, 3, 3]'))
  await workbench.inspect(/^temperature/)
  await workbench.button('Layers and colours').click()
  await workbench.button('Across y').click()
  await workbench.page.getByLabel('Position').fill('0.25')
  await expect(workbench.panel('inspector')).toContainText('section at y = 0.25')
  await workbench.painted()
  expect(distanceFrom((await pixelsOf(workbench.panel('inspector'))).at(0.5, 0.36), 0.75)).toBeLessThanOrEqual(4)
})

test('a stopped run still has its model', async ({ workbench }) => {
  await workbench.run(`${heat()}for (;;) {}`, 'Running')
  await expect(workbench.log).toContainText('4.000')
  await workbench.button('Stop').click()
  await workbench.inspect(/^SteadyStateHeat/)
  await expect(workbench.page.locator('[data-wall=bottom]')).toContainText('fixed at 8')
  await expect(workbench.panel('inspector')).toContainText('into the run')
})
