import { expect } from '@playwright/test'
import { distanceFrom, pixelsOf } from '../support/pixels'
import { test, Workbench } from './workbench'

const model = (body, mesh = '{ elementRes: [4, 4] }') => `
  import { CartesianMesh, DirichletCondition, Figure, fn, Solver, SteadyStateHeat, Swarm, vis } from 'diapir'
  const mesh = new CartesianMesh(${mesh})
  const [x, y] = [fn.coord().at(0), fn.coord().at(1)]
  const surface = (value, options) => new Figure().append(new vis.Surface(mesh, value, options))
  ${body}`

function expectColour(pixel, fraction, map = 'viridis') {
  expect(distanceFrom(pixel, fraction, map), `${pixel} should be at ${fraction} of ${map}`).toBeLessThanOrEqual(4)
}

const isArrow = ([red, green, blue, alpha]) => alpha > 200 && Math.max(red, green, blue) < 45
const ticks = (workbench, axis) => workbench.figures.locator(`[data-role='tick ${axis}']`)

for (const [painter, label] of Object.entries({ software: 'In Software', webgl: 'With WebGL' })) {
  test.describe(painter, () => {
    test.beforeEach(({ workbench }) => workbench.paintWith(label))
    test.afterAll(({ shared }) => shared.menu('Automatically'))

    test('the hot wall has the hot colour, and every colour between is on the bar', async ({ workbench }) => {
      const body = `
    const temperature = mesh.addVariable(1, 'temperature')
    temperature.set(273)
    temperature.set(373, mesh.walls('bottom'))
    const conditions = new DirichletCondition(temperature, mesh.walls('top', 'bottom'))
    new Solver(new SteadyStateHeat({ temperature, diffusivity: 1, conditions })).solve()
    surface(temperature, { colours: 'coolwarm' }).show()`
      await workbench.run(model(body, '{ elementRes: [2, 2], maxCoord: [2, 1] }'))
      const { at, width, height } = await pixelsOf(workbench.figures)
      // Not the outermost rows: at an odd width the box covers them only in part, which WebGL shows as translucent.
      for (const y of [0.01, 0.2, 0.5, 0.7, 0.99]) expectColour(at(0.3, y), 1 - y, 'coolwarm')
      expect(width / height).toBeCloseTo(2, 1)
      await expect(workbench.figures.locator("[data-role='end bar']")).toHaveText(['273', '373'])
      await expect(workbench.figures.locator("[data-role='name bar']")).toHaveText('temperature')
    })

    test('SI magnitudes draw in a small domain far from the origin', async ({ workbench }) => {
      const mesh = '{ minCoord: [1e9, -6371e3], maxCoord: [1e9 + 10, -6371e3 + 10] }'
      await workbench.run(model('surface(x.sub(1e9).mul(1e45)).show(); surface(y.add(6371e3).mul(1e-50)).show()', mesh))
      const [large, small] = await Promise.all((await workbench.figures.all()).map(pixelsOf))
      for (const fraction of [0.1, 0.5, 0.9]) {
        expectColour(large.at(fraction, 0.4), fraction)
        expectColour(small.at(0.4, fraction), fraction)
      }
      await expect(workbench.figures.first().locator("[data-role='name x']")).toHaveText('x (+ 1000000000)')
    })

    test('values beyond a chosen range take the colour of its end, and the bar says so', async ({ workbench }) => {
      await workbench.run(model('surface(x, { range: [0, 0.5] }).show()'))
      const { at } = await pixelsOf(workbench.figures)
      expectColour(at(0.25, 0.5), 0.5)
      expectColour(at(0.9, 0.5), 1)
      await expect(workbench.figures.locator("[data-role='end bar']")).toHaveText(['0', '≥ 0.5'])
    })

    test('a constant field has one colour, and says its value', async ({ workbench }) => {
      await workbench.run(model('surface(1e21).show()'))
      expectColour((await pixelsOf(workbench.figures)).at(0.2, 0.9), 0.5)
      await expect(workbench.figures).toContainText('= 1×10²¹ throughout')
    })

    test('cells with NaN are blank, and the figure says so', async ({ workbench }) => {
      await workbench.run(
        model(`
      const field = mesh.addVariable(1)
      field.set(y)
      field.data[0] = NaN
      surface(field).show()`),
      )
      const { at } = await pixelsOf(workbench.figures)
      expect(at(0.05, 0.05)[3]).toBe(0)
      expectColour(at(0.8, 0.8), 0.8)
      await expect(workbench.figures).toContainText('Blank cells hold NaN')
    })

    test('arrows point along the flow, above a surface that was appended after them', async ({ workbench }) => {
      const directions = [
        [1, 0],
        [0, -1],
      ]
      await workbench.run(
        model(`
      for (const direction of ${JSON.stringify(directions)}) {
        const velocity = direction.map((component) => component * 3e-10)
        new Figure().append(new vis.VectorArrows(mesh, velocity)).append(new vis.Surface(mesh, 1)).show()
      }`),
      )
      for (const [index, [dx, dy]] of directions.entries()) {
        const figure = workbench.figures.nth(index)
        const { where, width, height } = await pixelsOf(figure)
        // One arrow: the ink that touches the pixel of ink nearest to the plot's middle.
        const fromMiddle = ([x, y]) => Math.hypot(x - width / 2, y - height / 2)
        const ink = where(([, green]) => green < 90).sort((a, b) => fromMiddle(a) - fromMiddle(b))
        const arrow = new Set([ink[0]])
        for (const [x, y] of arrow)
          for (const other of ink) if (Math.hypot(other[0] - x, other[1] - y) < 2) arrow.add(other)
        // Its head is its heavy end.
        const along = [...arrow].map(([x, y]) => x * dx + y * dy)
        const [tail, tip] = [Math.min(...along), Math.max(...along)]
        expect(tip - tail).toBeGreaterThan(8)
        expect(along.reduce((sum, value) => sum + value) / along.length).toBeGreaterThan((tail + tip) / 2 + 0.4)
        await expect(figure.locator('[data-role=note]')).toContainText('3×10⁻¹⁰')
      }
    })

    test('zooming and panning move the picture and its axes together', async ({ workbench }) => {
      const { page } = workbench
      await workbench.run(model('surface(x).show()'))
      const home = await ticks(workbench, 'x').allTextContents()
      const canvas = workbench.figures.locator('canvas')
      await canvas.hover()
      await page.keyboard.down('Control')
      await page.mouse.wheel(0, -300 * Math.log(2))
      await page.keyboard.up('Control')
      await expect(workbench.button('Reset view')).toBeVisible()
      const box = await canvas.boundingBox()
      await page.mouse.down()
      await page.mouse.move(box.x, box.y + box.height / 2, { steps: 3 })
      await page.mouse.up()

      await expect(ticks(workbench, 'x').first()).toHaveText(/0\.50?\s*$/)
      await workbench.painted()
      const { at } = await pixelsOf(workbench.figures)
      expectColour(at(0, 0.5), 0.5)
      expectColour(at(1, 0.5), 1)
      await workbench.button('Reset view').click()
      await expect(ticks(workbench, 'x')).toHaveText(home)
    })

    test('contours, particles and an isosurface lie where their values are', async ({ workbench }) => {
      await workbench.run(
        model(`
        new Figure().append(new vis.Contours(mesh, x, { levels: [0.3], colour: '#ff0000' })).show()
        const swarm = new Swarm(mesh)
        swarm.addParticles([[0.2, 0.8], [0.7, 0.3]])
        new Figure().append(new vis.Points(swarm, x)).show()
        const ball = fn.norm(fn.coord().sub(0.5))
        const style = { levels: [0.3], range: [0, 0.3] }
        new Figure().append(new vis.Isosurface(new CartesianMesh({ elementRes: [12, 12, 12] }), ball, style)).show()`),
      )
      const [contour, points, ball] = await Promise.all((await workbench.figures.all()).map(pixelsOf))
      const red = contour.where(([red, green, , alpha]) => red > 200 && green < 50 && alpha > 100)
      expect(red.length).toBeGreaterThanOrEqual(contour.height - 2)
      for (const [column] of red) expect(Math.abs(column + 0.5 - 0.3 * contour.width)).toBeLessThan(1.5)
      expectColour(points.at(0.2, 0.8), 0)
      expectColour(points.at(0.7, 0.3), 1)
      expect(points.at(0.5, 0.5)[3]).toBe(0)
      const [front, beside] = [ball.at(0.5, 0.5), ball.at(0.05, 0.5)]
      expect([front[0] > 200, front[2] < 50, beside[3]]).toEqual([true, true, 0])
    })

    test('a 3D box shows its near walls, or its far ones around arrows, and turns', async ({ workbench }) => {
      const body = `
    const z = fn.coord().at(2)
    surface(z).show()
    surface(z).append(new vis.VectorArrows(mesh, [0, 1, 0])).show()
    surface(z).append(new vis.VectorArrows(mesh, [0, 0, 0])).show()`
      await workbench.run(model(body, '{ elementRes: [3, 3, 3], minCoord: [0, 0, 0], maxCoord: [1, 1, 1] }'))
      const [solid, withArrows, open] = await workbench.figures.all()
      expectColour((await pixelsOf(solid)).at(0.45, 0.4), 1)
      expectColour((await pixelsOf(open)).at(0.55, 0.6), 0)
      expect((await pixelsOf(withArrows)).where(isArrow).length).toBeGreaterThan(50)

      await solid.locator('canvas').focus()
      for (let step = 0; step < 20; step++) await workbench.page.keyboard.press('ArrowLeft')
      await workbench.painted()
      expectColour((await pixelsOf(solid)).at(0.45, 0.4), 0)
    })
  })
}

test('showGrid sets figures side by side', async ({ workbench }) => {
  await workbench.run(model('Figure.showGrid([surface(x), surface(y)])'))
  const [left, right] = await Promise.all((await workbench.figures.all()).map((figure) => figure.boundingBox()))
  expect(right.y).toBe(left.y)
  expect(right.x).toBeGreaterThanOrEqual(left.x + left.width)
})

test('of thousands of frames the last one stays, and those that are dropped are counted', async ({ workbench }) => {
  await workbench.run(
    model(`
      const step = fn.constant(0)
      const figure = surface(step)
      for (let frame = 1; frame <= 5000; frame++) {
        step.value = frame
        figure.show()
      }`),
  )
  await expect(workbench.figures).toHaveCount(1)
  await expect(workbench.figures).toContainText('= 5000 throughout')
  await expect(workbench.panel('figures')).toContainText('3,000 frames dropped')
})

test('thirty figures draw at once, and leave nothing on the GPU', async ({ workbench }) => {
  await workbench.paintWith('With WebGL')
  await workbench.load(model('for (let n = 0; n < 30; n++) surface(n % 2 ? x : y).show()'))
  const live = await workbench.watchGpu()
  await workbench.run()
  await expect(workbench.figures).toHaveCount(30)
  for (const n of [0, 1, 16, 29])
    expectColour((await pixelsOf(workbench.figures.nth(n))).at(0.2, 0.8), n % 2 ? 0.2 : 0.8)

  expect(await live()).toBeGreaterThan(0)
  await workbench.run('')
  expect(await live()).toBe(0)
  await workbench.menu('Automatically')
})

test('with no WebGL at all, figures are drawn in software', async () => {
  const workbench = await Workbench.launch(['--disable-gpu', '--disable-software-rasterizer'])
  try {
    await workbench.menu('With WebGL')
    await workbench.run(model('surface(x).show()'))
    expectColour((await pixelsOf(workbench.figures)).at(0.7, 0.5), 0.7)
    expect(workbench.complaints).toEqual([])
  } finally {
    await workbench.quit()
  }
})
