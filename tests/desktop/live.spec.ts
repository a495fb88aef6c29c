// Parameters, frames, plots and the tools of a figure.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { distanceFrom, pixelsOf, pixelsOfPng } from '../support/pixels'
import { test } from './workbench'

const model = (body) => `import { CartesianMesh, Figure, fn, param, progress, record, vis } from 'diapir'
  const mesh = new CartesianMesh()
  const level = fn.constant(0)
  const figure = (value, options) => new Figure({ title: 'T' }).append(new vis.Surface(mesh, value, options))
  ${body}`

const FILM = model(`const film = figure(level, { range: [0, 4] })
  for (let time = 0; time <= 4; time++) {
    level.value = time
    film.show({ time })
    record('speed', time, { computed: time / 2, published: 2 })
  }`)

async function expectColourAt(workbench, x, y, fraction, map) {
  await expect
    .poll(
      async () => (
        await workbench.painted(),
        distanceFrom((await pixelsOf(workbench.figures)).at(x, y), fraction, map)
      ),
    )
    .toBeLessThanOrEqual(4)
}

test('each kind of parameter is a control; a wrong value is refused, and auto-run can be off', async ({
  workbench,
}) => {
  const { page, log } = workbench
  await workbench.run(
    model(`console.log(param('Ra', 1e4, { min: 1e3, max: 1e7, log: true }), param('n', 2, { integer: true }),
      param('rock', 'granite', { choices: ['granite', 'basalt'] }), param('wet', false))`),
  )
  await page.getByLabel('Ra slider').press('End')
  await page.getByLabel('rock', { exact: true }).selectOption('basalt')
  await page.getByRole('switch').check()
  await expect(log.locator('.stdout')).toHaveText('10000000 2 basalt true')

  await workbench.enter('n', '2.5')
  await expect(workbench.panel('parameters').getByRole('alert')).toHaveText('n must be a whole number, but is 2.5.')
  await page.getByLabel('Rerun on a change').uncheck()
  await workbench.enter('n', '3')
  await page.getByRole('button', { name: /Back to the script's Ra/ }).click()
  await expect(workbench.footer).toContainText('The parameters have changed since this run')
  await expect(log.locator('.stdout')).toHaveText('10000000 2 basalt true')
  await workbench.run()
  await expect(log.locator('.stdout')).toHaveText('10000 3 basalt true')
  await page.getByLabel('Rerun on a change').check()
})

test('parameters that the text shows can be set before the first run', async ({ workbench }) => {
  await workbench.load(model("console.log(param('dip', -30, { min: -90, max: 90 }), param('later', 1 + 1))"))
  await expect(workbench.page.getByLabel('dip', { exact: true })).toHaveValue('-30')
  await expect(workbench.page.getByLabel('later')).toHaveCount(0)
  await workbench.enter('dip', '45')
  await expect(workbench.log.locator('.stdout')).toHaveText('45 2')
  await expect(workbench.page.getByLabel('later')).toHaveValue('2')
})

test('figures, plots and progress show while a busy script runs', async ({ workbench }) => {
  await workbench.run(`${FILM}\nprogress(0.4, 'step 4')\nfor (;;) {}`, 'Running')
  await expectColourAt(workbench, 0.5, 0.5, 1)
  await expect(workbench.page.getByRole('progressbar')).toHaveJSProperty('value', 0.4)
  await expect(workbench.footer).toContainText('step 4')
  await expect(workbench.page.getByRole('group', { name: 'speed' })).toContainText(/computed\s+2.*published\s+2/)
  await workbench.button('Stop').click()
})

test('the slider and playback go through the frames; they and the plot can be exported', async ({ workbench }) => {
  const { page, folder } = workbench
  await workbench.run(FILM)
  await page.getByLabel('Frame', { exact: true }).fill('1')
  await expect(workbench.figures.locator('[data-role=title]')).toHaveText('T, t = 1')
  await expectColourAt(workbench, 0.5, 0.5, 0.25)
  await workbench.button('Play').click()
  await expect(workbench.panel('figures')).toContainText('5 / 5')
  await expect(workbench.button('Play')).toBeVisible()

  await workbench.answer(folder)
  await workbench.button('Export figure').click()
  await workbench.button('Save 5 frames…').click()
  await expect(workbench.footer).toContainText('T-frames')
  const files = readdirSync(join(folder, 'T-frames')).map((name) =>
    pixelsOfPng(readFileSync(join(folder, 'T-frames', name))),
  )
  expect(files.map(({ at }, time) => distanceFrom(at(0.5, 0.6), time / 4) <= 1)).toEqual(Array(5).fill(true))

  await workbench.answer(join(folder, 'speed.csv'))
  await workbench.button('Export as CSV').click()
  await expect(workbench.footer).toContainText('speed.csv')
  expect(readFileSync(join(folder, 'speed.csv'), 'utf8')).toMatch(
    /^\ufefftime,computed,published\r\n0,0,2\r\n1,0.5,2\r\n/,
  )
  const { where } = await pixelsOf(workbench.panel('plots'))
  expect(where(([red, , blue, alpha]) => alpha > 200 && blue > 200 && red < 60).length).toBeGreaterThan(100)
})

test('the colour map, the range, the log scale and the layers change with no rerun', async ({ workbench }) => {
  const { page } = workbench
  await workbench.run(
    model('figure(fn.expr`10^(4 * x)`, { onMesh: false }).append(new vis.Mesh(mesh)).show(); console.log(process.pid)'),
  )
  const pid = await workbench.log.innerText()
  await workbench.button('Layers and colours').click()
  await page.getByRole('checkbox', { name: 'Mesh' }).uncheck()
  await page.getByLabel('Log', { exact: true }).check()
  await expectColourAt(workbench, 0.5, 0.5, 0.5)
  await workbench.enter('High end', '100')
  await page.getByLabel('Colour map').selectOption('grey')
  await page.getByLabel('Reverse').check()
  await expectColourAt(workbench, 0.125, 0.5, 0.75, 'grey')
  await expect(workbench.figures.locator("[data-role='end bar']")).toHaveText(['1', '≥ 100'])
  await workbench.enter('Low end', '200')
  await expect(workbench.figures.getByRole('alert')).toContainText('must be below')
  await page.getByRole('checkbox', { name: 'Surface' }).uncheck()
  await workbench.painted()
  expect((await pixelsOf(workbench.figures)).at(0.3, 0.3)[3]).toBe(0)
  expect(await workbench.log.innerText()).toBe(pid)
})

test('the probe and the profile read the field, and the figure can be copied', async ({ workbench }) => {
  const { page, folder } = workbench
  await workbench.run(model("figure(fn.expr`100 * x + 10`, { label: 'heat' }).show()"))
  await workbench.button('Line profile').click()
  await expect(page.getByRole('group', { name: 'Profile' })).toBeVisible()
  await workbench.painted()
  const { x, y, width, height } = await workbench.figures.locator('canvas').first().boundingBox()
  await page.mouse.move(x + width / 4, y + height / 2)
  expect(Number(await page.getByRole('tooltip').locator('strong').innerText())).toBeCloseTo(35, 0)
  await page.mouse.down()
  await page.mouse.move(x + 0.75 * width, y + height / 2, { steps: 3 })
  await page.mouse.up()
  await workbench.answer(join(folder, 'profile.csv'))
  await workbench.button('Export as CSV').click()
  await expect(workbench.footer).toContainText('profile.csv')
  const [header, ...rows] = readFileSync(join(folder, 'profile.csv'), 'utf8').trim().split('\r\n')
  expect(header).toBe('distance,x,y,heat')
  for (const [, x, , heat] of rows.map((row) => row.split(',').map(Number))) expect(heat).toBeCloseTo(100 * x + 10, 6)
  expect(Number(rows.at(-1).split(',')[0])).toBeCloseTo(0.5, 2)

  await workbench.button('Copy image').click()
  await expect(workbench.footer).toContainText('on the clipboard')
  const copied = await page.evaluate(async () => [
    ...new Uint8Array(await (await (await navigator.clipboard.read())[0].getType('image/png')).arrayBuffer()),
  ])
  expect(distanceFrom(pixelsOfPng(Buffer.from(copied)).at(0.5, 0.6), 0.5)).toBeLessThanOrEqual(4)
})

test('saveImage has written its file when it returns', async ({ workbench }) => {
  await workbench.run(
    model("figure(0).saveImage('shot.png'); console.log((await import('node:fs')).existsSync('shot.png'))"),
  )
  await expect(workbench.log.locator('.stdout')).toHaveText('true')
  expect(
    distanceFrom(pixelsOfPng(readFileSync(join(workbench.folder, 'Diapir/shot.png'))).at(0.5, 0.6), 0.5),
  ).toBeLessThanOrEqual(1)
})
