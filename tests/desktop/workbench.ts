// Drives the built app in a real Electron window.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { _electron, test as base, expect, type ElectronApplication, type Locator, type Page } from '@playwright/test'

export class Workbench {
  /** Uncaught errors and console errors of the page. */
  readonly complaints: string[] = []

  private constructor(
    readonly app: ElectronApplication,
    readonly page: Page,
    /** The working folder, which also stands in for the user's documents. */
    readonly folder: string,
  ) {
    page.on('pageerror', (error) => this.complaints.push(error.message))
    page.on('console', (message) => message.type() === 'error' && this.complaints.push(message.text()))
  }

  static async launch(args: string[] = [], folder = temporaryFolder()) {
    const app = await _electron.launch({
      args: [
        '-r',
        resolve('tests/desktop/dialogs.cjs'),
        resolve('.'),
        `--user-data-dir=${join(folder, 'profile')}`,
        ...args,
      ],
      cwd: folder,
      colorScheme: null,
    })
    await app.evaluate(({ app }, path) => app.setPath('documents', path), folder)
    const workbench = new Workbench(app, await app.firstWindow(), folder)
    await expect(workbench.editor.locator('.view-line').first()).toBeVisible()
    return workbench
  }

  async quit() {
    await this.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.destroy()).catch(() => {})
    await this.app.close()
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }

  get editor() {
    return this.page.getByRole('region', { name: 'Editor' })
  }
  get heading() {
    return this.editor.getByRole('heading')
  }
  get log() {
    return this.page.getByRole('log')
  }
  get status() {
    return this.page.getByRole('status', { name: 'Progress' })
  }
  get figures() {
    return this.page.locator('figure')
  }
  button(name: string) {
    return this.page.getByRole('button', { name, exact: true })
  }

  private scripts = 0

  /** Puts a script in the editor, as the picker of examples does. */
  async load(source: string) {
    const name = `model-${++this.scripts}.ts`
    await this.answer("Don't Save")
    await this.page.evaluate(([name, source]) => window.diapirHost.startFrom(name, source), [name, source])
    await expect(this.heading).toHaveText(name)
  }

  async run(source?: string, outcome = 'Finished') {
    if (source !== undefined) await this.load(source)
    await this.button('Run').click()
    if (outcome !== 'Running') await expect(this.status).not.toHaveText('Running')
    expect(await this.status.textContent(), await this.log.innerText()).toBe(outcome)
    if (outcome !== 'Running') await this.painted()
  }

  async painted() {
    await expect(this.page.locator('canvas[aria-busy=true]')).toHaveCount(0)
  }

  /** Types at the end of the script. */
  async append(text: string) {
    await this.editor.locator('.view-lines').click()
    await this.page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End')
    await this.page.keyboard.insertText(text)
  }

  async menu(label: string) {
    await this.app.evaluate(({ Menu }, label) => {
      const items = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items)
      items.find((item) => item.label === label).click()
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

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'diapir-')))
}

/** A figure's plot as RGBA bytes. `at` takes fractions of its width and height, from the bottom left. */
export async function pixelsOf(figure: Locator) {
  const { width, height, base64 } = await figure.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas
    const { data } = canvas.getContext('2d').getImageData(0, 0, width, height)
    return { width, height, base64: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')) }
  })
  const bytes = Buffer.from(base64, 'base64')
  const pixel = (column: number, row: number) => {
    const start = 4 * ((height - 1 - row) * width + column)
    return [...bytes.subarray(start, start + 4)]
  }
  return {
    width,
    height,
    at: (x: number, y: number) => pixel(Math.round(x * (width - 1)), Math.round(y * (height - 1))),
    /** The column and row of each pixel that passes. */
    where(passes: (rgba: number[]) => boolean) {
      const found: [number, number][] = []
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) if (passes(pixel(column, row))) found.push([column, row])
      }
      return found
    },
  }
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
