// What the command line and the workbench do alike with a script or a project.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { readScript } from '../io/script-file'
import { isProjectPath, type Project } from './project'
import { readProject } from './project-file'

/** A plain script is a project with nothing else in it. */
export function readModel(path: string): Project {
  return isProjectPath(path) ? readProject(path) : projectOf(readScript(path))
}

export function projectOf(source: string): Project {
  return { source, parameters: {}, views: {}, inputs: new Map() }
}

/** Puts a project's input files where a run can read them. Nothing, where it has none. */
export function unpackInputs({ inputs }: Project): { folder: string; remove(): void } | undefined {
  if (inputs.size === 0) return undefined
  const folder = mkdtempSync(join(tmpdir(), 'diapir-inputs-'))
  const remove = (): void => rmSync(folder, { recursive: true, force: true })
  try {
    for (const [name, contents] of inputs) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      writeFileSync(join(folder, name), contents)
    }
  } catch (error) {
    remove()
    throw error
  }
  return { folder, remove }
}

/**
 * The input files to store after a run, and a notice of those that cannot be. The project's earlier ones stay, since
 * other values of the parameters may need them.
 */
export function mergeInputs(
  earlier: Project['inputs'],
  read: Iterable<[name: string, contents: Uint8Array | undefined]>,
): { inputs: Project['inputs']; notice?: string } {
  const inputs = new Map(earlier)
  const left: string[] = []
  for (const [name, contents] of read) {
    if (contents) inputs.set(name, contents)
    else left.push(name)
  }
  if (left.length === 0) return { inputs }
  const names = left.slice(0, 5).join(', ') + (left.length > 5 ? ` and ${left.length - 5} more` : '')
  return { inputs, notice: `Not stored in the project, being outside the script's folder or too large: ${names}.` }
}
