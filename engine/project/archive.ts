// Reads a zip file that may be anything at all. Nothing is unpacked before the list of its entries has passed.
import { readFileSync, statSync } from 'node:fs'
import AdmZip from 'adm-zip'
import { fileError } from '../io/file-errors'
import { ModelError } from '../support/errors'
import { counted, formatBytes, formatValue } from '../support/format'

/** Packed or unpacked. */
export const MAX_PROJECT_BYTES = 1e9
const MAX_ENTRIES = 2000

/** A relative path that stays within its folder on every platform. */
export function isSafeName(name: string): boolean {
  return name.split('/').every((part) => /^[^\\:\p{Cc}]+$/u.test(part) && !/^[. ]+$/.test(part))
}

/** No checksum covers the list of entries, so damage to it would pass for a project that has no parameters, say. */
function isListWhole(bytes: Buffer, entries: AdmZip.IZipEntry[]): boolean {
  const [NAME_AT, LIST_SIZE_AT, FIXED_BYTES, IN_ZIP64] = [30, 12, 46, 0xffffffff]
  const statedSize = bytes.readUInt32LE(Math.min(bytes.lastIndexOf('PK\x05\x06') + LIST_SIZE_AT, bytes.length - 4))
  const size = entries.reduce(
    (sum, { header }) => sum + FIXED_BYTES + header.fileNameLength + header.extraLength + header.commentLength,
    0,
  )
  const namesAgree = entries.every(({ rawEntryName: name, header: { offset } }) =>
    name.equals(bytes.subarray(offset + NAME_AT, offset + NAME_AT + name.length)),
  )
  return namesAgree && (statedSize === size || statedSize === IN_ZIP64)
}

export class Archive {
  private readonly entries: Map<string, AdmZip.IZipEntry>

  constructor(private readonly path: string) {
    const bytes = this.load()
    if (bytes.length < 4 || bytes.toString('latin1', 0, 2) !== 'PK') {
      throw this.foreign(bytes.length === 0 ? 'it is empty' : 'it is not a zip file')
    }
    const zip = this.attempt('its end is missing, as after an interrupted copy', () => new AdmZip(bytes))
    if (zip.getEntryCount() > MAX_ENTRIES) {
      throw new ModelError(
        `${path} holds ${counted(zip.getEntryCount(), 'file')}; the limit for a project is ${MAX_ENTRIES}.`,
      )
    }
    const entries = this.attempt('its list of files cannot be read', () => zip.getEntries())
    if (!isListWhole(bytes, entries)) throw this.damaged('its list of files does not match the files')
    const stray = entries.find(({ entryName }) => !isSafeName(entryName.replace(/\/$/, '')))
    if (stray) {
      throw new ModelError(
        `${path} is refused: its entry ${formatValue(stray.entryName)} has a path outside the project.`,
      )
    }
    this.checkSize(
      'unpacks to',
      entries.reduce((sum, { header }) => sum + header.size, 0),
      MAX_PROJECT_BYTES,
    )
    this.entries = new Map(entries.filter(({ isDirectory }) => !isDirectory).map((entry) => [entry.entryName, entry]))
  }

  get names(): string[] {
    return [...this.entries.keys()]
  }

  read(name: string, limit = MAX_PROJECT_BYTES): Buffer {
    const entry = this.entries.get(name)
    if (!entry) throw this.damaged(`${name} is missing`)
    this.checkSize(`has a ${name} of`, entry.header.size, limit)
    const fault = `${name} cannot be unpacked, or fails its checksum`
    const contents = this.attempt(fault, () => entry.getData())
    if (contents.length !== entry.header.size) throw this.damaged(fault)
    return contents
  }

  attempt<Result>(fault: string, action: () => Result): Result {
    try {
      return action()
    } catch (error) {
      throw error instanceof ModelError ? error : this.damaged(fault)
    }
  }

  damaged(fault: string): ModelError {
    return new ModelError(`${this.path} is damaged: ${fault}. Try another copy of it.`)
  }

  foreign(sign: string): ModelError {
    return new ModelError(`${this.path} is not a Diapir project: ${sign}. Choose a .diapir project or a .ts script.`)
  }

  private load(): Buffer {
    try {
      this.checkSize('is', statSync(this.path).size, MAX_PROJECT_BYTES)
      return readFileSync(this.path)
    } catch (error) {
      throw error instanceof ModelError ? error : fileError('read', this.path, error)
    }
  }

  private checkSize(verb: string, bytes: number, limit: number): void {
    if (bytes > limit)
      throw new ModelError(`${this.path} ${verb} ${formatBytes(bytes)}; the limit is ${formatBytes(limit)}.`)
  }
}
