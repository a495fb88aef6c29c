// The Linux installers, unpacked outside the checkout.
import { execFileSync } from 'node:child_process'
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { temporaryFolder, Workbench } from '../desktop/workbench'
import { pixelsOfPng } from '../support/pixels'
import { COUNT_THREADS } from '../support/threads'
import { expectNotices, NOTICES } from './notices'

const output = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8' })

let folder: string
let files: string[]

test.beforeAll(() => {
  test.setTimeout(600_000)
  folder = temporaryFolder()
  Object.assign(process.env, { ELECTRON_BUILDER_COMPRESSION_LEVEL: '1', DPKG_DEB_COMPRESSOR_TYPE: 'none' })
  files = output(process.execPath, 'scripts/package.mjs', 'deb', 'tar.gz').split('\n').filter(existsSync)
})

// They hold whatever Electron the tests ran on, and so must not be taken for a release.
test.afterAll(() =>
  [folder, 'dist/linux-unpacked', ...files].forEach((path) => rmSync(path, { recursive: true, force: true })),
)

test('the deb associates projects with the app, which opens one as a file manager names it', async () => {
  const root = join(folder, 'root')
  output(
    'dpkg-deb',
    '--extract',
    files.find((file) => file.endsWith('.deb')),
    root,
  )
  output('update-mime-database', join(root, 'usr/share/mime'))
  expect(readFileSync(join(root, 'usr/share/mime/globs'), 'utf8')).toContain('application/x-diapir:*.diapir')
  const entry = readFileSync(join(root, 'usr/share/applications/diapir-workbench.desktop'), 'utf8')
  expect(entry).toContain('MimeType=application/x-diapir;')
  expect(existsSync(join(root, `usr/share/icons/hicolor/512x512/apps/${/Icon=(.*)/.exec(entry)[1]}.png`))).toBe(true)

  const project = join(folder, 'my modèl.diapir')
  copyFileSync('tests/fixtures/project-v1.diapir', project)
  const workbench = await Workbench.launch(
    [pathToFileURL(project).href],
    undefined,
    join(root, /Exec=(\S+)/.exec(entry)[1]),
  )
  try {
    await expect(workbench.heading).toHaveText('my modèl.diapir')
    await expect(workbench.footer).toContainText('Stored results')
    // As macOS names one.
    await workbench.app.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), project)
    await expect.poll(() => workbench.app.windows().length).toBe(2)
  } finally {
    await workbench.quit()
  }
})

test('the app from the tar.gz runs an example on two threads, and exports its figure', async () => {
  process.env.DIAPIR_THREADS = '2'
  output(
    'tar',
    '-xf',
    files.find((file) => file.endsWith('.tar.gz')),
    '-C',
    folder,
    '--strip-components=1',
  )
  for (const [part, holders] of Object.entries(NOTICES))
    expectNotices(join(folder, `resources/licences/${part}.md`), holders)
  const workbench = await Workbench.launch([], undefined, join(folder, 'diapir-workbench'))
  try {
    expect(await workbench.app.evaluate(({ app }) => app.getAppPath())).toBe(join(folder, 'resources/app.asar'))
    await workbench
      .button(readFileSync('resources/examples/10-sinking-block.ts', 'utf8').split('\n')[0].slice(3))
      .click()
    await workbench.append(COUNT_THREADS)
    await workbench.run()
    await expect(workbench.log).toContainText('threads at work: 2')
    await workbench.answer(join(folder, 'figure.png'))
    await workbench.page.keyboard.press('Control+e')
    await workbench.button('Save PNG…').click()
    await expect(workbench.footer).toContainText('Wrote')
    const { at } = pixelsOfPng(readFileSync(join(folder, 'figure.png')))
    const colours = Array.from({ length: 50 }, (_, step) => String(at(0.45, step / 50)))
    expect(new Set(colours).size).toBeGreaterThan(5)
    expect(workbench.complaints).toEqual([])
  } finally {
    await workbench.quit()
  }
})
