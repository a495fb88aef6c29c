import { execFile } from 'node:child_process'
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { expect } from '@playwright/test'
import AdmZip from 'adm-zip'
import { isAlive, temporaryFolder, test, Workbench } from './workbench'

const FIXTURE = 'tests/fixtures/project-v1.diapir'

async function open(workbench, name, contents) {
  const path = join(workbench.folder, name)
  writeFileSync(path, contents)
  await workbench.load('')
  await workbench.answer(path)
  await workbench.menu('Open…')
  await expect(workbench.heading).toHaveText(name)
  return path
}

test('a project shows its results at once, reruns on its stored input files, and is then unsaved', async ({
  workbench,
}) => {
  await open(workbench, 'first.diapir', readFileSync(FIXTURE))
  await expect(workbench.figures).toHaveCount(2)
  await expect(workbench.panel('plots')).toContainText('3.5')
  await expect(workbench.page.getByRole('treeitem', { name: /^material/ })).toBeVisible()
  await workbench.enter('top', '4')
  await expect(workbench.log).toContainText('7.000')
  await expect(workbench.status).toHaveText('Finished')
  await expect(workbench.unsaved).toBeVisible()
  await workbench.menu('Save')
  await expect(workbench.unsaved).toBeHidden()
  const saved = new AdmZip(join(workbench.folder, 'first.diapir'))
  expect([JSON.parse(saved.readAsText('parameters.json')), saved.readAsText('inputs/base.txt')]).toEqual([
    { top: 4 },
    '3\n',
  ])
})

test('a bad file is refused, and the open project stays untouched', async ({ workbench }) => {
  const whole = readFileSync(FIXTURE)
  const newer = new AdmZip(whole)
  newer.updateFile('manifest.json', Buffer.from('{"format":"diapir-project","version":99}'))
  await open(workbench, 'good.diapir', whole)
  await workbench.append('// precious')
  for (const [name, contents, reason] of [
    ['cut.diapir', whole.subarray(0, 5000), 'its end is missing'],
    ['newer.diapir', newer.toBuffer(), 'format version 99'],
    ['foreign.diapir', '%PDF-1.4', 'not a Diapir project'],
    ['binary.ts', whole, 'not a text file'],
  ]) {
    writeFileSync(join(workbench.folder, name), contents)
    await workbench.answer(join(workbench.folder, name))
    await workbench.menu('Open…')
    await expect.poll(() => workbench.dialogs()).toContain(reason)
    expect(await workbench.dialogs()).not.toContain('Save the changes')
  }
  await expect(workbench.heading).toHaveText('good.diapir')
  expect(await workbench.source()).toContain('// precious')
  await expect(workbench.figures).toHaveCount(2)
})

test('scripts open whatever their encoding', async ({ workbench }) => {
  const text = "console.log('Moho à 35°')\r\n"
  for (const [index, contents] of [
    `\ufeff${text}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ].entries()) {
    await open(workbench, `modèle ${index}.ts`, contents)
    await workbench.run()
    await expect(workbench.log).toHaveText('Moho à 35°')
    await expect(workbench.unsaved).toBeHidden()
  }
})

test('results that took long are not discarded without a question', async ({ workbench }) => {
  await open(workbench, 'slow.ts', "console.log('hard won'); for (;;) {}")
  await workbench.run(undefined, 'Running')
  await expect(workbench.log).toContainText('hard won')
  await workbench.app.evaluate(() => {
    const { now } = Date
    Date.now = () => now() + 60_000
  })
  await workbench.button('Stop').click()
  await workbench.answer('Save', join(workbench.folder, 'slow.diapir'))
  await workbench.menu('New Script')
  await expect(workbench.heading).toHaveText('untitled.ts')
  expect(await workbench.dialogs()).toContain('Save the results of slow.ts?')
  expect(new AdmZip(join(workbench.folder, 'slow.diapir')).readAsText('results/results.json')).toContain(
    '"text":"hard won"',
  )
})

test('a dropped file opens', async ({ workbench }) => {
  const path = join(workbench.folder, 'dropped.diapir')
  copyFileSync(FIXTURE, path)
  await workbench.load('// before')
  const { x, y } = await workbench.editor.boundingBox()
  const session = await workbench.page.context().newCDPSession(workbench.page)
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: x + 99,
      y: y + 99,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    })
  }
  await expect(workbench.heading).toHaveText('dropped.diapir')
})

test('a change on disk is announced, and so is a removal', async ({ workbench }) => {
  const path = await open(workbench, 'watched.ts', '// ours')
  const banner = workbench.page.locator('.banner')
  writeFileSync(path, '// theirs, longer')
  await expect(banner).toContainText('changed by another program')
  await workbench.button('Reload').click()
  await expect(workbench.editor).toContainText('theirs')
  await expect(banner).toBeHidden()

  rmSync(path)
  await expect(banner).toContainText('no longer on disk')
  await workbench.button('Save now').click()
  await expect(banner).toBeHidden()
  expect(readFileSync(path, 'utf8')).toBe('// theirs, longer')
})

test('unsaved text comes back after the app is killed, until it is discarded', async () => {
  const folder = temporaryFolder()
  const drafts = join(folder, 'profile/recovery')
  const kept = () => (existsSync(drafts) ? readdirSync(drafts).filter((name) => name.endsWith('.json')) : [])
  copyFileSync(FIXTURE, join(folder, 'slab.diapir'))
  let workbench = await Workbench.launch(['slab.diapir'], folder)
  try {
    await workbench.append('// precious')
    await expect.poll(kept).toHaveLength(1)
    await workbench.append('\nfor (;;) {} // precious')
    await expect.poll(() => readFileSync(join(drafts, kept()[0]), 'utf8')).toContain('for (;;)')
    await workbench.run(undefined, 'Running')
    await expect(workbench.log).toContainText('5.000')
    const engines = await workbench.engines()
    const pid = await workbench.app.evaluate(() => process.pid)
    await Promise.all([workbench.app.waitForEvent('close'), process.kill(pid, 'SIGKILL')])
    await expect.poll(() => engines.filter(isAlive)).toEqual([])

    workbench = await Workbench.launch([], folder)
    await expect(workbench.page.locator('.banner')).toContainText('slab.diapir had unsaved changes')
    expect(await workbench.source()).toMatch(/\/\/ precious$/)
    await expect(workbench.unsaved).toBeVisible()
    await expect(workbench.figures).toHaveCount(2)
    await expect(workbench.footer).toContainText('The script has changed since this run')
    await workbench.load('')
    expect(kept()).toEqual([])
  } finally {
    await workbench.quit()
  }
})

test('a second start opens its file in another window of the same app', async () => {
  const workbench = await Workbench.launch()
  try {
    writeFileSync(join(workbench.folder, 'second.ts'), '// second')
    const electron = await workbench.app.evaluate(() => process.execPath)
    const opened = workbench.app.waitForEvent('window')
    const args = ['--no-sandbox', resolve('.'), `--user-data-dir=${join(workbench.folder, 'profile')}`, 'second.ts']
    await promisify(execFile)(electron, args, { cwd: workbench.folder })
    await expect((await opened).locator('[data-tab=editor]')).toHaveText('second.ts')
  } finally {
    await workbench.quit()
  }
})

test('the usual layout shows all 80 columns of an example', async () => {
  const workbench = await Workbench.launch()
  try {
    await workbench.resize(1440, 900)
    await workbench.load(`// ${'x'.repeat(77)}`)
    await workbench.menu('Reset Layout')
    const rightOf = (locator) => locator.evaluate((element) => element.getBoundingClientRect().right)
    const line = workbench.editor.getByText('x'.repeat(20)).last()
    await expect.poll(async () => (await rightOf(workbench.editor)) - (await rightOf(line))).toBeGreaterThan(0)
  } finally {
    await workbench.quit()
  }
})

test('the layout is remembered, and can be reset', async () => {
  let workbench = await Workbench.launch()
  const widthOf = async (id) => Math.round((await workbench.panel(id).boundingBox()).width)
  try {
    await workbench.load('')
    const usual = await widthOf('editor')
    const { x, y } = await workbench.panel('figures').boundingBox()
    const { mouse } = workbench.page
    await mouse.move(x, y + 50)
    await mouse.down()
    await mouse.move(x - 120, y + 50, { steps: 4 })
    await mouse.up()
    await workbench.tab('parameters').hover()
    await workbench.button('Close Parameters').click()
    const narrow = await widthOf('editor')
    expect(usual - narrow).toBeGreaterThan(100)
    await expect
      .poll(() => workbench.page.evaluate(async () => (await window.diapirHost.settings()).layout ?? 'parameters'))
      .not.toContain('parameters')
    await workbench.close()

    workbench = await Workbench.launch([], workbench.folder)
    await workbench.load('')
    expect(await widthOf('editor')).toBe(narrow)
    await expect(workbench.panel('parameters')).toHaveCount(0)
    await workbench.page.keyboard.press('ControlOrMeta+5')
    await expect(workbench.panel('parameters')).toBeFocused()
    await workbench.menu('Reset Layout')
    await expect.poll(() => widthOf('editor')).toBe(usual)
    await workbench.append('// still here')
    await expect(workbench.unsaved).toBeVisible()
    expect(workbench.complaints).toEqual([])
  } finally {
    await workbench.quit()
  }
})
