import {
  accessSync,
  closeSync,
  constants,
  openSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileError } from './file-errors'

/** Writes beside the file and renames, so that a failure leaves the old file whole. Makes missing folders. */
export function writeAtomically(path: string, contents: string | Uint8Array | Uint8Array[]): void {
  const exists = existsSync(path)
  // A rename would replace a link, not the file behind it, and would take no heed of a read-only file.
  const target = exists ? realpathSync(path) : path
  const draft = `${target}.${process.pid}.tmp`
  try {
    if (exists) accessSync(target, constants.W_OK)
    mkdirSync(dirname(target), { recursive: true })
    const file = openSync(draft, 'w', exists ? statSync(target).mode : undefined)
    try {
      for (const piece of Array.isArray(contents) ? contents : [contents]) writeFileSync(file, piece)
      fsyncSync(file)
    } finally {
      closeSync(file)
    }
    renameSync(draft, target)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw fileError('write', path, error)
  }
}

/** Removes what a process that was killed in mid-write left beside the file. */
export function removeDrafts(path: string): void {
  const folder = dirname(path)
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (/^(.*)\.\d+\.tmp$/s.exec(name)?.[1] === basename(path)) rmSync(join(folder, name), { force: true })
  }
}

/** Throws what `writeAtomically` would, as far as that can be told beforehand. */
export function checkWritable(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    accessSync(dirname(path), constants.W_OK)
    if (existsSync(path)) closeSync(openSync(path, 'r+'))
  } catch (error) {
    throw fileError('write', path, error)
  }
}
