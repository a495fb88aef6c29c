// The files that a script reads. A project stores copies of them, so that it runs on another computer too.
import { existsSync, readFileSync } from 'node:fs'
import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import { Channel, warnings } from '../support/channel'
import { outputPath, wasWritten } from './output'

export interface InputFile {
  /** Absolute: the file that is really read. */
  path: string
  /** Its path within a project, with forward slashes. Absent for a file outside the script's folder. */
  name?: string
}

/** Each file, when it is first read. */
export const readFiles = new Channel<InputFile>()

let scriptFolder = '.'
let storedFolder: string | undefined
let launchFolder = '.'
const announced = new Set<string>()

/**
 * @param stored the folder into which a project's own copies were unpacked
 * @param launch where the user gave the command, if the script works elsewhere, as each case of a sweep does
 */
export function setInputFolders(script: string, stored?: string, launch = '.'): void {
  launchFolder = launch
  scriptFolder = script
  storedFolder = stored
}

/** For our own readers, a relative path starts at the script's folder; but a run reads back what it has written. */
export function inputPath(path: string): string {
  const output = outputPath(path)
  return wasWritten(output) ? output : resolve(scriptFolder, path)
}

/** Where to read a file from: the disk, or else the project's copy. A relative path starts at the working folder. */
export function findInput(path: string): InputFile {
  const absolute = existsSync(path) ? resolve(path) : resolve(launchFolder, path)
  const name = within(scriptFolder, absolute) ?? (isAbsolute(path) ? undefined : within(launchFolder, absolute))
  const copy = copyOf(name)
  return { path: copy && !existsSync(absolute) ? copy : absolute, name }
}

/** As `findInput`, for a file that is about to be read. */
export function useInput(path: string): string {
  const input = findInput(path)
  if (announced.has(input.path) || wasWritten(input.path) || !existsSync(input.path)) return input.path
  announced.add(input.path)
  const copy = copyOf(input.name)
  if (copy && copy !== input.path && !readFileSync(copy).equals(readFileSync(input.path))) {
    warnings.emit(`${input.path} differs from the project's stored copy, and is read in its place.`)
  }
  readFiles.emit(input)
  return input.path
}

function copyOf(name: string | undefined): string | undefined {
  const copy = storedFolder && name && join(storedFolder, name)
  return copy && existsSync(copy) ? copy : undefined
}

function within(folder: string, path: string): string | undefined {
  const parts = relative(folder, path).split(sep)
  return parts[0] === '..' || parts[0] === '' || isAbsolute(parts.join(sep)) ? undefined : parts.join('/')
}
