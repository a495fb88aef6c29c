#!/usr/bin/env node
import { Command, InvalidArgumentError } from 'commander'
import { version } from '../../package.json'
import { addSetting, parseThreads } from './arguments'
import { runCommand } from './run-command'
import { sweepCommand } from './sweep/command'

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.')
  return Number(text)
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
  .option('--threads <count>', 'how many the engine uses (default: DIAPIR_THREADS, or else all cores)', parseThreads)
  .option('--profile', 'end with the time that each phase took')
  .action(runCommand)
program.addCommand(sweepCommand())
program
  .command('serve')
  .description('Offer the workbench to a browser, on this machine or through an SSH tunnel.')
  .argument('[model]', "a script, a project or a sweep's folder to open")
  .option('--port <number>', 'the port on 127.0.0.1; 0 takes any free one (default: 7340, if it is free)', parsePort)
  .option('--open', 'start the default browser')
  .action(async (model, options) => (await import('../../serve/command')).serveCommand(model, options))

program.parseAsync().catch((error: Error) => {
  process.stderr.write(`error: ${error.message}\n`)
  process.exitCode = 1
})
