import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { scriptArgument } from '../../electron/command-line'

test.each([
  [['electron', '.'], true, undefined],
  [['electron', '--no-sandbox', '.', '--lang=en', 'my model.ts'], true, 'my model.ts'],
  [['electron', '-r', 'loader.js', '.', '../model.ts'], true, '../model.ts'],
  [['diapir', '-psn_0_1234'], false, undefined],
  [['diapir', 'model.ts', '--no-sandbox'], false, 'model.ts'],
  [['diapir', pathToFileURL('my modèl.diapir').href], false, 'my modèl.diapir'],
  [['diapir', '--', '-odd.ts'], false, '-odd.ts'],
])('the script of %j', (argv, namesApp, script) => {
  expect(scriptArgument(argv, namesApp)).toBe(script && resolve(script))
})
