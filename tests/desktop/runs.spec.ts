import { availableParallelism } from 'node:os'
import { expect } from '@playwright/test'
import { COUNT_THREADS } from '../support/threads'
import { isAlive, test, Workbench } from './workbench'

const FIGURE = `
  import { CartesianMesh, Figure, vis } from 'diapir'
  new Figure().append(new vis.Surface(new CartesianMesh(), 1)).show()`

test('Stop ends an endless loop and its process; what was shown stays', async ({ workbench }) => {
  await workbench.run(`${FIGURE}; process.on('SIGTERM', () => {}); console.log(process.pid); for (;;) {}`, 'Running')
  await expect(workbench.log).toHaveText(/^\d+$/)
  const pid = Number(await workbench.log.innerText())
  expect(isAlive(pid)).toBe(true)
  await workbench.button('Stop').click()
  await expect(workbench.status).toHaveText('Stopped')
  await expect(workbench.button('Stop')).toBeDisabled()
  await expect.poll(() => isAlive(pid)).toBe(false)
  await expect(workbench.figures).toHaveCount(1)
})

test('rapid reruns by keyboard leave one spare process and no other', async ({ workbench }) => {
  const { keyboard } = workbench.page
  await workbench.load('for (;;) {}')
  for (let run = 0; run < 6; run++) await keyboard.press('ControlOrMeta+Enter')
  await expect(workbench.status).toHaveText('Running')
  await keyboard.press('ControlOrMeta+.')
  await expect(workbench.status).toHaveText('Stopped')
  await expect.poll(() => workbench.engines()).toHaveLength(1)
  await expect(workbench.unsaved).toBeHidden()
})

test('a reload ends the run and keeps unsaved text', async ({ workbench }) => {
  await workbench.run('console.log(process.pid); for (;;) {}', 'Running')
  await expect(workbench.log).toHaveText(/^\d+$/)
  const pid = Number(await workbench.log.innerText())
  await workbench.append(' // precious')
  await workbench.page.reload()
  await expect(workbench.editor).toContainText('precious')
  await expect(workbench.unsaved).toBeVisible()
  await expect.poll(() => isAlive(pid)).toBe(false)
})

test('a script that exits or crashes costs only its own run', async ({ workbench }) => {
  await workbench.run("console.log('last words'); process.exit(3); console.log('too late')", 'Failed')
  await expect(workbench.log).toHaveText(/^last words.*exit\(3\)\.$/s)
  await workbench.run("process.kill(process.pid, 'SIGKILL')", 'Failed')
  await expect(workbench.log).toContainText('ended before the script did')
  await workbench.run("console.log('alive')")
  await expect(workbench.log).toHaveText('alive')
})

test('of a flood of output, the end is shown and the rest is counted', async ({ workbench }) => {
  await workbench.run('for (let line = 1; line <= 200_000; line++) console.log(line)')
  const lines = (await workbench.log.locator('.stdout').allTextContents()).map(Number)
  const notice = await workbench.page.getByText(/earlier lines dropped/).innerText()
  const dropped = Number(notice.replace(/\D/g, ''))
  expect(lines).toEqual(Array.from({ length: 200_000 - dropped }, (_, index) => dropped + index + 1))
  await expect(workbench.log.getByText('200000')).toBeInViewport()
})

test('the end of a burst shows though the script then says no more', async ({ workbench }) => {
  await workbench.run('for (let line = 1; line <= 30_000; line++) console.log(line)\nfor (;;) {}', 'Running')
  await expect(workbench.log.getByText('30000')).toBeVisible()
  await workbench.button('Stop').click()
})

test('an endless wait is an error', async ({ workbench }) => {
  await workbench.run('await new Promise(() => {})', 'Failed')
  await expect(workbench.log).toContainText('can never finish')
})

test('running out of memory costs only the run', async () => {
  const workbench = await Workbench.launch()
  try {
    // The usual heap of 4 GB takes half a minute to fill. The first run uses up the spare process, which still has it.
    await workbench.app.evaluate(() => void (process.env.NODE_OPTIONS = '--max-old-space-size=256'))
    await workbench.run(FIGURE)
    await workbench.run(`${FIGURE}; for (const kept = []; ; ) kept.push(new Array(1e6).fill(0.5))`, 'Failed')
    await expect(workbench.log).toContainText('out of memory')
    await expect(workbench.figures).toHaveCount(1)
    await workbench.run("console.log('again')")
    await expect(workbench.log).toHaveText('again')
  } finally {
    await workbench.quit()
  }
})

test('fifty reruns leave one spare process, and nothing more on the GPU than one run does', async ({ workbench }) => {
  await workbench.paintWith('With WebGL')
  await workbench.load(FIGURE)
  const live = await workbench.watchGpu()
  await workbench.run()
  const afterOne = await live()
  for (let run = 1; run < 50; run++) await workbench.run()
  expect(afterOne).toBeGreaterThan(0)
  expect(await live()).toBe(afterOne)
  await expect.poll(() => workbench.engines()).toHaveLength(1)
  await workbench.menu('Automatically')
})

test('Stop works during an endless flood', async ({ workbench }) => {
  await workbench.run("for (;;) console.log('again')", 'Running')
  await expect(workbench.page.getByText(/earlier lines dropped/)).toBeVisible()
  await workbench.button('Stop').click()
  await expect(workbench.status).toHaveText('Stopped')
})

test('unsaved text survives a crash of the page, and closing the window leaves no process', async () => {
  const workbench = await Workbench.launch()
  const inPage = (code) =>
    workbench.app.evaluate(
      ({ BrowserWindow }, code) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(code),
      code,
    )
  let engines
  try {
    await workbench.load('')
    await workbench.append('for (;;) {} // precious')
    await expect(workbench.unsaved).toBeVisible()
    await workbench.answer('Reload')
    // Playwright cannot drive a page again once it has crashed, so the rest goes through the main process.
    await workbench.app.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      return new Promise((resolve) => webContents.once('did-finish-load', () => resolve(true)))
    })
    await expect.poll(() => inPage('document.body.innerText')).toContain('precious')

    await inPage('diapirHost.run(() => {}, () => {})')
    await expect.poll(async () => (engines = await workbench.engines())).toHaveLength(1)
  } finally {
    await workbench.quit()
  }
  await expect.poll(() => engines.filter(isAlive)).toEqual([])
})

test('the setting of threads reaches the run', async ({ workbench }) => {
  await workbench.load(COUNT_THREADS)
  for (const limit of [1, 2]) {
    await workbench.menu(`At Most ${limit}`)
    await workbench.run()
    await expect(workbench.log).toContainText(`threads at work: ${Math.min(limit, availableParallelism())}`)
  }
  await workbench.menu('All Cores')
})
