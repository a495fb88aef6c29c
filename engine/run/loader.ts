// Runs a script and the local files that it imports. Sucrase keeps line numbers, so stacks need no source map.
import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import { runInThisContext } from 'node:vm'
import { transform } from 'sucrase'
import * as diapir from '../index'
import type { ScriptLocation } from '../inspect/model'
import { findInput, useInput } from '../io/inputs'
import { readScript } from '../io/script-file'
import type { WarningEvent } from '../results/events'
import { ModelError } from '../support/errors'
import { refuseUnknownReads } from '../support/names'
import { locationIn, LoadError } from './locations'
import { watchedFs } from './watched-fs'

const api = {
  ...diapir,
  fn: refuseUnknownReads('function in fn', diapir.fn),
  vis: refuseUnknownReads('drawing in vis', diapir.vis),
  rheology: refuseUnknownReads('name in rheology', diapir.rheology),
}
const guardedApi = refuseUnknownReads('import', Object.defineProperty({ ...api }, '__esModule', { value: true }))

interface Module {
  exports: unknown
}

export class ScriptLoader {
  private readonly modules = new Map<string, Module>()

  constructor(private readonly warn: (warning: WarningEvent) => void) {}

  /** The user's own files, as they appear in stacks; first the script. */
  get files(): string[] {
    return [...this.modules.keys()]
  }

  /** The script itself may use top-level `await`. */
  async run(path: string, source: string): Promise<void> {
    await this.execute(path, source, 'async')
  }

  private execute(path: string, source: string, modifier: 'async' | ''): unknown {
    const module = { exports: {} }
    this.modules.set(path, module)
    const at = (line: number): ScriptLocation => locationIn(this.files[0], path, line)
    const code = compile(source, at)
    unknownImports(source, code, at).forEach(this.warn)
    // The inner function lets a script declare its own `module` or `require`.
    const wrapped = `(require, module, exports, __filename, __dirname) => (${modifier} () => {${code}\n})()`
    const start = runInThisContext(wrapped, { filename: path }) as (...scope: unknown[]) => unknown
    return start((name: string) => this.import(name, path), module, module.exports, path, dirname(path))
  }

  private import(name: string, importer: string): unknown {
    if (name === 'diapir') return guardedApi
    const local = /^\.\.?\//.test(name) ? findSource(resolve(dirname(importer), name)) : undefined
    if (local?.endsWith('.json')) return readJson(local)
    if (local) {
      if (!this.modules.has(local)) this.execute(local, readScript(useInput(local)), '')
      return this.modules.get(local)?.exports
    }
    const require = createRequire(importer)
    try {
      require.resolve(name)
    } catch {
      throw new ModelError(
        `Cannot find the module '${name}'. Scripts can import 'diapir', Node's modules, installed packages, and ` +
          `files by a path relative to ${dirname(importer)}.`,
      )
    }
    return watchedFs(name) ?? require(name)
  }
}

function readJson(path: string): unknown {
  const text = readScript(useInput(path))
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new ModelError(
      `${path} is not valid JSON: ${(error as Error).message}. JSON allows no comments, trailing commas or NaN.`,
    )
  }
}

function findSource(path: string): string | undefined {
  const candidates = [path, `${path}.ts`, path.replace(/\.js$/, '.ts'), `${path}.js`, resolve(path, 'index.ts')]
  return candidates.find(
    (file) => /\.(m?[jt]s|json)$/.test(file) && statSync(findInput(file).path, { throwIfNoEntry: false })?.isFile(),
  )
}

function compile(source: string, at: (line: number) => ScriptLocation): string {
  try {
    const withoutShebang = source.replace(/^#!.*/, '')
    return transform(withoutShebang, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } }
    throw new LoadError(`Syntax error: ${message.replace(/ \(\d+:\d+\)$/, '')}`, at(loc?.line ?? 1))
  }
}

/**
 * Using an unknown import is an error, but a long run may reach it late, so it is announced now.
 * Sucrase writes each use as `_diapir.name`.
 */
function unknownImports(source: string, code: string, at: (line: number) => ScriptLocation): WarningEvent[] {
  const used = new Set(Array.from(code.matchAll(/\b_diapir\.(\w+)/g), ([, name]) => name))
  return [...used]
    .filter((name) => !(name in api))
    .map((name) => {
      const mention = new RegExp(`^(?!\\s*//).*\\b${name}\\b`)
      const line = source.split('\n').findIndex((text) => mention.test(text)) + 1 || 1
      return {
        type: 'warning',
        message: `'diapir' has no '${name}'; the run will stop if it is used.`,
        location: at(line),
      }
    })
}
