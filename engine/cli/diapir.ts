#!/usr/bin/env node
import { Command, InvalidArgumentError } from 'commander'
import { version } from '../../package.json'
import { runCommand } from './run-command'

function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(.*)$/s.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('Write name=value, as in --set Ra=1e5.')
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice.`)
  return { ...earlier, [name]: value }
}

const program = new Command('diapir').description('Geodynamic modelling on the command line.').version(version)
program
  .command('run')
  .description('Run a model. What it prints goes to standard output, and reports go to standard error.')
  .argument('<model>', 'a TypeScript file that imports from "diapir", or a .diapir project')
  .option('--out <folder>', 'where the files that the model writes go (default: the current folder)')
  .option('--set <name=value>', 'the value of a parameter; may be repeated', addSetting)
  .option('--save <project>', 'store the script and its results in a .diapir project')
  .option('--resume', "go on from the model's checkpoint, if it has written one")
  .option('--no-figures', 'do not write each figure as a PNG file')
  .action(runCommand)

program.parseAsync().catch((error: Error) => {
  process.stderr.write(`error: ${error.message}\n`)
  process.exitCode = 1
})
