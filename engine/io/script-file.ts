import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { ModelError } from '../support/errors'
import { formatBytes } from '../support/format'
import { fileError } from './file-errors'

export const MAX_SCRIPT_BYTES = 20e6

/** A script's text, from UTF-8 or UTF-16 with or without a byte-order mark, or else from Windows-1252. */
export function readScript(path: string): string {
  let bytes: Buffer | undefined
  try {
    if (statSync(path).size <= MAX_SCRIPT_BYTES) bytes = readFileSync(path)
  } catch (error) {
    throw fileError('read', path, error)
  }
  if (!bytes) throw new ModelError(`${path} is too large for a script: the limit is ${formatBytes(MAX_SCRIPT_BYTES)}.`)
  return decodeText(bytes, path)
}

/** @param name what to call the file in an error */
export function decodeText(
  bytes: Buffer,
  name: string,
  remedy = 'Choose a TypeScript model, such as model.ts.',
): string {
  // Old editors end lines with CR alone, and DOS tools end files with Ctrl-Z.
  const text = decode(bytes).replace(/\r(?!\n)/g, '\n')
  if (text.includes('\0')) throw new ModelError(`${name} is not a text file. ${remedy}`)
  return text.endsWith('\x1a') ? text.slice(0, -1) : text
}

function decode(bytes: Buffer): string {
  // A script starts with an ASCII character, so UTF-16 shows by its zero byte even with no mark.
  const mark = bytes.length >= 2 ? bytes.readUInt16BE() : undefined
  if (mark === 0xfffe || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes)
  if (mark === 0xfeff || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes)
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes)
  // Streaming avoids a short cut in some Node versions that takes Windows-1252 for Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true })
}
