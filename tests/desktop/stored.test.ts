import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Recovery } from '../../host/recovery'
import { SettingsFile } from '../../host/settings'
import { folderWith } from '../support/command-line'

const fixture = (name) => readFileSync(`tests/fixtures/${name}`, 'utf8')
const settingsFrom = (contents) =>
  new SettingsFile(join(folderWith({ 'settings.json': contents }), 'settings.json')).values

test('settings of version 1 are read, also as an editor saves them', () => {
  const text = fixture('settings-v1.json')
  for (const contents of [text, `\ufeff${text.replaceAll('\n', '\r\n')}`, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect(settingsFrom(contents)).toEqual({ threads: 'auto', ...JSON.parse(text) })
  }
})

test("a wrong setting falls back alone, and a later version's are kept", () => {
  const path = join(
    folderWith({ 'settings.json': '{ "version": 2, "theme": 7, "autoRun": false, "novel": 1 }' }),
    'settings.json',
  )
  const settings = new SettingsFile(path)
  for (const name of ['a', 'b', 'a']) settings.noteRecent(name)
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    version: 2,
    theme: 'system',
    autoRun: false,
    novel: 1,
    recent: ['a', 'b'],
  })
})

test('settings that do not parse are set aside', () => {
  const folder = folderWith({ 'settings.json': '{ "theme": "dark", }' })
  expect(new SettingsFile(join(folder, 'settings.json')).values).toMatchObject({ version: 1, theme: 'system' })
  expect(readdirSync(folder)).toEqual(['settings.json.damaged'])
})

test('a draft of version 1 is recovered; a newer or damaged one is left alone', () => {
  const text = fixture('recovery-v1.json')
  const folder = folderWith({
    'a.json': text,
    'b.json': text.replace('"version": 1', '"version": 2'),
    'c.json': text.slice(0, 30),
  })
  const left = Recovery.leftIn(folder)
  expect(left.map(({ draft }) => draft)).toEqual([JSON.parse(text)])
  left[0].recovery.clear()
  expect(readdirSync(folder)).toEqual(['b.json', 'c.json'])
})
