// How quick the workbench is. Times are taken in the page; each is the median of several.
import { loadavg } from 'node:os'
import { expect } from '@playwright/test'
import { isAlive, test } from '../desktop/workbench'

const RUNS = 5
const API = "import { CartesianMesh, Figure, fn, freeSlip, Solver, Stokes, Swarm, vis } from 'diapir'\n"
const field = (home) => `${API}
  const mesh = new CartesianMesh({ elementRes: [512, 512] })
  const field = ${home}.addVariable(1, 'field')
  field.set(fn.expr\`sin(20 * x) * cos(17 * y)\`)
  new Figure().append(new vis.Surface(mesh, field)).show()`
const MODELS = {
  '64 x 64 Stokes': `${API}
    const mesh = new CartesianMesh({ elementRes: [64, 64] })
    const [velocity, pressure] = [mesh.addVariable(2, 'v'), mesh.subMesh.addVariable(1, 'p')]
    const bodyForce = [0, fn.expr\`cos(pi * x) * sin(pi * y)\`]
    new Solver(new Stokes({ velocity, pressure, viscosity: 1, bodyForce, conditions: freeSlip(velocity) })).solve()
    new Figure().append(new vis.Surface(mesh, pressure)).append(new vis.VectorArrows(mesh, velocity)).show()`,
  '512 x 512 nodal field': field('mesh'),
  '512 x 512 cell-wise field': field('mesh.subMesh'),
  '500,000 particles': `${API}
    const swarm = new Swarm(new CartesianMesh({ elementRes: [100, 100] }))
    swarm.populate({ particlesPerCell: 50 })
    new Figure().append(new vis.Points(swarm, fn.expr\`sin(20 * x) * y\`)).show()`,
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1]
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)

/** From an action in the page until a figure has been painted anew, and the screen has had its turn. */
function untilPainted(page, key?: string): Promise<number> {
  return page.evaluate(
    (key) =>
      new Promise((resolve) => {
        const started = performance.now()
        const observer = new MutationObserver((changes) => {
          if (!changes.some(({ target }) => target.ariaBusy === 'false')) return
          observer.disconnect()
          setTimeout(() => resolve((performance.now() - started) / 1000))
        })
        observer.observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] })
        if (key) document.querySelector('figure canvas').dispatchEvent(new KeyboardEvent('keydown', { key }))
        else document.querySelector('header .primary').click()
      }),
    key,
  )
}

/** The longest that the page was kept from its timers during a run, and its heap afterwards. */
async function underStrain(workbench, source) {
  await workbench.load(source)
  await workbench.page.evaluate(() => {
    let last = performance.now()
    window.longest = 0
    window.ticker = setInterval(() => {
      window.longest = Math.max(window.longest, performance.now() - last)
      last = performance.now()
    }, 5)
  })
  const started = performance.now()
  await workbench.button('Run').click()
  await expect(workbench.status).toHaveText('Finished', { timeout: 300_000 })
  const seconds = (performance.now() - started) / 1000
  const longest = await workbench.page.evaluate(() => (clearInterval(window.ticker), window.longest))
  const kilobytes = await workbench.app.evaluate(
    ({ app }) => app.getAppMetrics().find(({ type }) => type === 'Tab').memory.workingSetSize,
  )
  return [seconds.toFixed(1), (longest / 1000).toFixed(2), Math.round(kilobytes / 1000)]
}

test('the workbench', async ({ workbench }) => {
  const { page } = workbench
  console.log(`Load average at the start: ${loadavg()[0].toFixed(2)}\n`)
  row('Model', 'Painter', 'Run to figure, s', 'Redraw on zoom, s')
  row('---', '---', '---', '---')
  for (const painter of ['In Software', 'With WebGL']) {
    await workbench.paintWith(painter)
    for (const [name, source] of Object.entries(MODELS)) {
      const [runs, redraws] = [[], []]
      for (let run = 0; run < RUNS; run++) {
        await workbench.load(source)
        // A user's pause, in which the next run's process starts and the editor checks the types.
        await page.waitForTimeout(1500)
        runs.push(await untilPainted(page))
        await expect(workbench.status).toHaveText('Finished')
      }
      await page.waitForTimeout(1000)
      for (let step = 0; step < 2 * RUNS; step++) redraws.push(await untilPainted(page, step % 2 ? '-' : '+'))
      row(name, painter, median(runs).toFixed(2), median(redraws).toFixed(3))
    }
  }

  await workbench.paintWith('In Software')
  console.log()
  row('Strain', 'Run, s', 'Longest freeze, s', 'Window, MB')
  row('---', '---', '---', '---')
  row('A million lines', ...(await underStrain(workbench, 'for (let line = 0; line < 1e6; line++) console.log(line)')))
  const frames = `${API}
    const [mesh, time] = [new CartesianMesh({ elementRes: [128, 128] }), fn.constant(0)]
    const figure = new Figure().append(new vis.Surface(mesh, fn.expr\`sin(9 * x + \${time}) * y\`))
    for (let step = 0; step < 5000; step++, time.value = step / 100) figure.show()`
  row('5,000 frames of 128 x 128', ...(await underStrain(workbench, frames)))

  await workbench.run('console.log(process.pid); for (;;) {}', 'Running')
  await expect(workbench.log).toHaveText(/^\d+$/)
  const pid = Number(await workbench.log.innerText())
  const started = performance.now()
  await workbench.button('Stop').click()
  await expect.poll(() => isAlive(pid), { intervals: [5] }).toBe(false)
  console.log(
    `\nFrom Stop until an endless loop's process is gone: ${((performance.now() - started) / 1000).toFixed(2)} s`,
  )
})
