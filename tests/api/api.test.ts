import { expect, test } from 'vitest'
import { diapir } from '../support/command-line'
import { describeApi } from './declarations'

/** Each command's usage and options, without their descriptions. */
function describeCommand(...words) {
  const { stdout } = diapir([...words, '--help'])
  const [own, commands = ''] = stdout.split('Commands:')
  const lines = own.match(/^Usage: .*|^ {2}-\S+( \S+)*/gm)
  const names = (commands.match(/(?<=^ {2})\w[\w-]*/gm) ?? []).filter((name) => name !== 'help')
  return [`${lines.join('\n')}\n`, ...names.map((name) => describeCommand(...words, name))].join('\n')
}

test('the API and the command are as in the snapshot; `npm run api` refreshes it after an addition', async () => {
  await expect(`${describeApi()}\n${describeCommand()}`).toMatchFileSnapshot('../fixtures/api.txt')
})
