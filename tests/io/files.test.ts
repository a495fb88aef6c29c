import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeAtomically } from '../../engine/io/atomic-write'
import { readScript } from '../../engine/io/script-file'
import { folderWith } from '../support/command-line'

const TEXT = '// 5 °C – été\nlet a\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['UTF-8', TEXT],
  ['UTF-8 with a mark', `\ufeff${TEXT}`],
  ['UTF-16', utf16(TEXT)],
  ['UTF-16 with a mark', utf16(`\ufeff${TEXT}`)],
  ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96'), 'latin1')],
  ['bare carriage returns and Ctrl-Z', `${TEXT.replaceAll('\n', '\r')}\x1a`],
])('a script is read from %s', (_, bytes) => {
  expect(readScript(join(folderWith({ 'a.ts': bytes }), 'a.ts'))).toBe(TEXT)
})

test('a folder or a binary file is refused as a script', () => {
  const folder = folderWith({ 'a.zip': Buffer.from([80, 75, 3, 4, 0, 0]) })
  expect(() => readScript(folder)).toThrow(/it is a folder/)
  expect(() => readScript(join(folder, 'a.zip'))).toThrow(/not a text file/)
})

test('a write goes through a link, and a failed one leaves nothing behind', () => {
  const folder = folderWith({ 'a.ts': 'old', 'full/b.ts': '' })
  symlinkSync(join(folder, 'a.ts'), join(folder, 'link.ts'))
  writeAtomically(join(folder, 'link.ts'), 'new')
  expect(readFileSync(join(folder, 'a.ts'), 'utf8')).toBe('new')
  expect(lstatSync(join(folder, 'link.ts')).isSymbolicLink()).toBe(true)
  expect(() => writeAtomically(join(folder, 'full'), 'new')).toThrow(/Cannot write .*it is a folder/)
  expect(readdirSync(folder).sort()).toEqual(['a.ts', 'full', 'link.ts'])
})
