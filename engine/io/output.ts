// Where a script's files go.
import { resolve } from 'node:path'
import { Channel } from '../support/channel'
import { checkPath } from '../support/checks'
import { writeAtomically } from './atomic-write'

/** The absolute path of each file that was written. */
export const writtenFiles = new Channel<string>()

let outputFolder = '.'
const written = new Set<string>()

export function setOutputFolder(folder: string): void {
  outputFolder = folder
}

export function outputPath(path: string): string {
  return resolve(outputFolder, checkPath(path))
}

export function wasWritten(absolute: string): boolean {
  return written.has(absolute)
}

export function writeOutput(path: string, contents: Uint8Array): void {
  const absolute = outputPath(path)
  writeAtomically(absolute, contents)
  written.add(absolute)
  writtenFiles.emit(absolute)
}
