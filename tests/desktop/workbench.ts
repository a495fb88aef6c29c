// Drives the built app in a real Electron window.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { _electron, test as base, expect, type ElectronApplication, type Page } from '@playwright/test'
import { WorkbenchPage } from '../support/page'

const DIALOGS = resolve('tests/desktop/dialogs.cjs')

export class Workbench extends WorkbenchPage {
  private constructor(
    readonly app: ElectronApplication,
    page: Page,
    /** The working folder, which also stands in for the user's documents. */
    readonly folder: string,
  ) {
    super(page)
  }

  /** @param executablePath of a packaged app, in place of the checkout's */
  static async launch(args: string[] = [], folder = temporaryFolder(), executablePath?: string) {
    const app = await _electron.launch({
      executablePath,
      args: [
        ...(executablePath ? [] : ['-r', DIALOGS, resolve('.')]),
        `--user-data-dir=${join(folder, 'profile')}`,
        ...args,
      ],
      cwd: folder,
      colorScheme: null,
    })
    // A packaged app takes no -r.
    if (executablePath) await app.evaluate((_, path) => void process.mainModule.require(path), DIALOGS)
    await app.evaluate(({ app }, path) => app.setPath('documents', path), folder)
    const workbench = new Workbench(app, await app.firstWindow(), folder)
    await workbench.page.locator('.view-line, [data-panel=sweep]').first().waitFor({ state: 'attached' })
    return workbench
  }

  /** Leaves the folder, and with it the settings, for the next start. */
  async close() {
    await this.app
      .evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().forEach((window) => window.destroy()))
      .catch(() => {})
    await this.app.close()
  }

  async quit() {
    await this.close()
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }

  private scripts = 0

  /** Puts a script in the editor, as the picker of examples does. */
  async load(source: string) {
    const name = `model-${++this.scripts}.ts`
    await this.answer("Don't Save")
    await this.page.evaluate(([name, source]) => window.diapirHost.startFrom(name, source, false), [name, source])
    await expect(this.heading).toHaveText(name)
    await this.tab('figures').click({ position: { x: 8, y: 8 } })
  }

  /** Clicks its card in the gallery. */
  async openExample(source: string) {
    await this.answer("Don't Save")
    await this.menu('Examples')
    await this.button(source.split(/\r?\n/)[0].slice('// '.length)).click()
    await this.tab('figures').click({ position: { x: 8, y: 8 } })
  }

  /** Chooses a painter from the menu, and waits until it is at work. */
  async paintWith(label: string) {
    const painter = label.includes('WebGL') ? 'webgl' : 'software'
    if ((await this.page.evaluate(() => window.diapirHost.settings())).painter === painter) return
    await this.menu(label)
    await this.run("import * as d from 'diapir'; new d.Figure().append(new d.vis.Mesh(new d.CartesianMesh())).show()")
    await expect(this.figures.locator('canvas')).toHaveAttribute('data-painter', painter)
  }

  /** Returns the function that counts the WebGL objects that were made since, and still live. */
  async watchGpu() {
    await this.page.evaluate(() => {
      const gl = WebGL2RenderingContext.prototype
      if (window.live) return window.live.clear()
      window.live = new Set()
      for (const kind of ['Buffer', 'Texture', 'VertexArray']) {
        const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]]
        gl[`create${kind}`] = function () {
          const object = create.call(this)
          window.live.add(object)
          return object
        }
        gl[`delete${kind}`] = function (object) {
          window.live.delete(object)
          remove.call(this, object)
        }
      }
    })
    return () => this.page.evaluate(() => window.live.size)
  }

  async resize(width: number, height: number) {
    await this.app.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    )
    await expect.poll(() => this.page.evaluate(() => [innerWidth, innerHeight])).toEqual([width, height])
  }

  async run(source?: string, outcome = 'Finished') {
    if (source !== undefined) await this.load(source)
    await this.pressRun(outcome)
  }

  async menu(label: string) {
    await this.app.evaluate((_, label) => {
      const within = (menu) => menu.items.flatMap((item) => (item.submenu ? within(item.submenu) : item))
      within(globalThis.menu)
        .find((item) => item.label === label)
        .click()
    }, label)
  }

  /** What the next native dialogs answer: a button's label or a path. Any further ones are cancelled. */
  async answer(...answers: string[]) {
    await this.app.evaluate((_, answers) => void Object.assign(globalThis.dialogs, { answers, shown: [] }), answers)
  }

  /** The text of the message boxes shown since the last `answer`. */
  dialogs(): Promise<string> {
    return this.app.evaluate(() => globalThis.dialogs.shown.join('\n'))
  }

  /** The ids of the processes that run scripts, or wait to. */
  engines() {
    return this.app.evaluate(({ app }) =>
      app
        .getAppMetrics()
        .filter(({ type, serviceName }) => type === 'Utility' && serviceName.includes('NodeService'))
        .map(({ pid }) => pid),
    )
  }
}

export function isAlive(pid) {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'diapir-')))
}

/** Tests share one window, since starting one takes longer than most of them. */
export const test = base.extend<{ workbench: Workbench }, { shared: Workbench }>({
  shared: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const workbench = await Workbench.launch()
      await use(workbench)
      await workbench.quit()
    },
    { scope: 'worker' },
  ],
  workbench: async ({ shared }, use) => {
    await use(shared)
    expect(shared.complaints.splice(0)).toEqual([])
  },
})
