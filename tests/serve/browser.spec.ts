// `diapir serve` in a real Chromium, through a tunnel that the tests can cut.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import { availableParallelism } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { test as base, expect, type Page } from '@playwright/test'
import { isAlive, temporaryFolder } from '../desktop/workbench'
import { WorkbenchPage } from '../support/page'
import { distanceFrom, pixelsOf, pixelsOfPng } from '../support/pixels'
import { serve } from '../support/server'
import { COUNT_THREADS } from '../support/threads'

class Tab extends WorkbenchPage {
  async visit(address: string) {
    await this.page.goto(address)
    await this.page.locator('.view-line').first().waitFor({ state: 'attached' })
  }

  async menu(...labels: string[]) {
    for (const label of labels) await this.page.getByRole('menubar').getByText(label, { exact: true }).click()
  }

  async choose(dialog: string, button: string) {
    await this.page.getByRole('dialog', { name: dialog }).getByRole('button', { name: button, exact: true }).click()
  }
}

/** As `ssh -L` does, from another port. */
async function tunnelTo(address: URL) {
  const sockets = new Set<Socket>()
  let open = true
  const server = createServer((near) => {
    if (!open) return void near.destroy()
    const far = connect(Number(address.port), address.hostname)
    for (const socket of [near, far]) sockets.add(socket.on('error', () => [near, far].forEach((end) => end.destroy())))
    near.pipe(far).pipe(near)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const cut = () => {
    open = false
    sockets.forEach((socket) => socket.destroy())
  }
  const href = `http://localhost:${(server.address() as AddressInfo).port}${address.pathname}`
  return { href, cut, mend: () => (open = true), close: () => server.close() }
}

async function startWith(source: string, page: Page) {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'model.ts'), source)
  const server = await serve(folder, ['model.ts'])
  const tunnel = await tunnelTo(server.address)
  return { folder, server, tunnel, tab: new Tab(page) }
}

const test = base.extend<{ start: (source: string) => ReturnType<typeof startWith> }>({
  start: async ({ page }, use) => {
    let started: Awaited<ReturnType<typeof startWith>>
    await use(async (source) => {
      started = await startWith(source, page)
      await started.tab.visit(started.tunnel.href)
      return started
    })
    started.tunnel.cut()
    started.tunnel.close()
    await started.server.stop()
    rmSync(started.folder, { recursive: true, force: true })
  },
})

const GEOTHERM = `
import { readFileSync } from 'node:fs'
import { CartesianMesh, DirichletCondition, Figure, fn, param, record, Solver, SteadyStateHeat, vis } from 'diapir'
const mesh = new CartesianMesh({ elementRes: [param('res', 16), 8] })
const temperature = mesh.addVariable(1, 'temperature')
temperature.set(1, mesh.walls('bottom'))
const conditions = new DirichletCondition(temperature, mesh.walls('bottom', 'top'))
new Solver(new SteadyStateHeat({ temperature, diffusivity: 1, conditions })).solve()
new Figure({ title: 'Geotherm' }).append(new vis.Surface(mesh, temperature)).show()
for (const value of [1, NaN, 2]) record('curve', 0, value)
console.log(mesh.nodeCount, 'nodes', readFileSync('input.txt', 'utf8'))
`

test('run, change a parameter, save a project, export, and open it again', async ({ start, page }) => {
  const { tab, folder } = await start(GEOTHERM)
  writeFileSync(join(folder, 'input.txt'), 'read')
  await expect(page).toHaveTitle('model.ts – Diapir')
  await tab.pressRun()
  await expect(tab.log).toContainText('153 nodes read')
  const { at } = await pixelsOf(tab.figures)
  expect(Math.max(distanceFrom(at(0.5, 0), 1), distanceFrom(at(0.5, 1), 0))).toBeLessThanOrEqual(4)
  await tab.enter('res', '4')
  await expect(tab.log).toContainText('45 nodes')
  await expect(tab.status).toHaveText('Finished')

  await tab.menu('File', 'Save As…')
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('model.ts')
  await tab.choose('Save', 'Save')
  await tab.choose('model.ts exists', 'Cancel')
  await tab.menu('File', 'Save As…')
  await tab.enter('Name', 'results/géotherme.diapir')
  await expect(tab.heading).toHaveText('géotherme.diapir')

  await tab.menu('File', 'Export Figure…')
  await tab.choose('Export figure', 'Save PNG…')
  await tab.enter('Name', '../figure')
  await expect(tab.footer).toContainText(`Wrote ${join(folder, 'figure.png')}`)
  expect(pixelsOfPng(readFileSync(join(folder, 'figure.png'))).width).toBeGreaterThan(600)
  await tab.menu('File', 'Export VTU…')
  await tab.enter('Name', 'mesh')
  await expect.poll(() => existsSync(join(folder, 'mesh.vtu'))).toBe(true)

  await tab.menu('File', 'New Script')
  await tab.append('const wrong: number = "text"')
  await expect(tab.footer).toContainText('1 type error')
  await tab.menu('File', 'Open…')
  await tab.enter('Name', 'absent.ts')
  await expect(page.getByRole('dialog')).toContainText('There is no file')
  await tab.choose('Open', 'results')
  await page.getByRole('list', { name: 'Files' }).getByText('géotherme.diapir').dblclick()
  await tab.choose('Save the changes to untitled.ts?', "Don't Save")
  await expect(tab.footer).toContainText('Stored results')
  await expect(tab.figures.locator('[data-role=title]')).toHaveText('Geotherm')
  // The input file is no longer beside the model, and so comes from the project.
  await tab.pressRun()
  await expect(tab.log).toContainText('45 nodes read')

  await tab.menu('View', 'Theme', 'Dark')
  await page.reload()
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
  expect(tab.complaints).toEqual([])
})

test('the setting of threads reaches the run', async ({ start }) => {
  const { tab } = await start(COUNT_THREADS)
  for (const limit of [1, 2]) {
    await tab.menu('Run', 'Threads', `At Most ${limit}`)
    await tab.pressRun()
    await expect(tab.log).toContainText(`threads at work: ${Math.min(limit, availableParallelism())}`)
  }
})

test('a broken tunnel loses neither output nor edits', async ({ start, page }) => {
  const { tab, tunnel, folder } = await start(`
    import { existsSync } from 'node:fs'
    let count = 0
    while (!existsSync('enough')) await new Promise((resolve) => setTimeout(resolve, 20, console.log(++count)))
    console.log('of', count)`)
  await tab.pressRun('Running')
  await expect(tab.log).toContainText('3')
  tunnel.cut()
  await expect(page.getByRole('alert').first()).toContainText('connection to the server is lost')
  await tab.append('\n// typed meanwhile')
  writeFileSync(join(folder, 'enough'), '')
  tunnel.mend()
  await expect(tab.status).toHaveText('Finished')
  const [numbers, total] = (await tab.log.innerText()).split('of').map((text) => text.match(/\d+/g).map(Number))
  expect(numbers).toEqual(Array.from({ length: total[0] }, (_, index) => index + 1))
  expect(await tab.source()).toContain('// typed meanwhile')
})

test('Stop, a crash and the end of the server each end the run', async ({ start, page }) => {
  const { tab, server } = await start('console.log(`process ${process.pid}`); for (;;);')
  const run = async () => {
    await tab.pressRun('Running')
    await expect(tab.log).toContainText('process')
    return Number(/process (\d+)/.exec(await tab.log.innerText())[1])
  }
  const stopped = await run()
  await tab.button('Stop').click()
  await expect.poll(() => isAlive(stopped)).toBe(false)
  process.kill(await run(), 'SIGKILL')
  await expect(tab.status).toHaveText('Failed')
  const last = await run()
  await server.stop()
  await expect(page.getByText('The server has stopped')).toBeVisible()
  await expect.poll(() => isAlive(last)).toBe(false)
})

test('a second tab asks before it takes over, and gets the unsaved text', async ({ start, page, context }) => {
  const { tab, tunnel } = await start('// saved')
  await tab.append(' and edited')
  await expect(tab.unsaved).toBeVisible()
  const second = new Tab(await context.newPage())
  await second.page.goto(tunnel.href)
  await second.button('Use it here').click()
  await expect(second.editor).toContainText(/and.edited/)
  await expect(page.getByText('has moved to another tab')).toBeVisible()
})

test('it refuses a wrong token, another name, and the page of another origin', async ({ start, page }) => {
  const { address } = (await start('')).server
  const refusal = async (url: string) => [(await page.goto(url)).status(), await page.locator('body').innerText()]
  expect(await refusal(address.origin)).toEqual([403, expect.stringContaining('token')])
  // Chromium takes any such name for this machine.
  expect(await refusal(address.href.replace('127.0.0.1', 'other.localhost'))).toEqual([
    403,
    expect.stringContaining('answers only to localhost'),
  ])

  const other = createHttpServer((_request, response) => response.end('another site'))
  await once(other.listen(0, '127.0.0.1'), 'listening')
  await page.goto(`http://127.0.0.1:${(other.address() as AddressInfo).port}/`)
  const outcome = await page.evaluate(
    (url) =>
      new Promise((resolve) =>
        Object.assign(new WebSocket(url), { onopen: () => resolve('open'), onerror: () => resolve('refused') }),
      ),
    `ws://${address.host}${address.pathname}link?page=a&arrival=force`,
  )
  other.close()
  expect(outcome).toBe('refused')
})

test("a sweep's folder opens, and so does a case of it", async ({ start, page }) => {
  const { tab, folder } = await start("import { param, record } from 'diapir'\nrecord('square', 0, param('a', 1) ** 2)")
  execFileSync(process.execPath, [resolve('out/cli/diapir.js'), 'sweep', 'model.ts', '--set', 'a=2,3'], {
    cwd: folder,
    stdio: 'ignore',
  })
  await tab.menu('File', 'Open Sweep…')
  await tab.enter('Name', 'model-sweep')
  await expect(page.getByRole('dialog')).toContainText('a=3')
  await tab.choose('Choose a folder', 'Choose')
  await tab.panel('sweep').getByRole('cell', { name: '9', exact: true }).click()
  await expect(tab.log).toContainText('a = 3')
})

test('--open hands the browser a private file that leads to the workbench, and not the token', async ({ page }) => {
  const folder = temporaryFolder()
  const [browser, noted] = ['browser', 'noted'].map((name) => join(folder, name))
  writeFileSync(browser, `#!/bin/sh\nprintf %s "$*" > '${noted}.part' && mv '${noted}.part' '${noted}'\n`, {
    mode: 0o755,
  })
  const server = await serve(folder, ['--open'], { env: { BROWSER: browser } })
  try {
    await expect.poll(() => existsSync(noted)).toBe(true)
    const file = readFileSync(noted, 'utf8')
    expect(statSync(dirname(file)).mode & 0o077).toBe(0)
    await page.goto(pathToFileURL(file).href)
    await expect(page.getByRole('region', { name: 'Gallery' })).toBeVisible()
  } finally {
    await server.stop()
    rmSync(folder, { recursive: true, force: true })
  }
})
