#!/usr/bin/env node
import { resolve } from 'node:path'
import { Command, InvalidArgumentError } from 'commander'
import { version } from '../../package.json'
import { readScript } from '../io/script-file'
import { runScript } from '../run/runner'
import { terminalReporter } from './terminal'

// Taken before the runner captures the streams.
const stdout = process.stdout.write.bind(process.stdout)
const stderr = process.stderr.write.bind(process.stderr)

async function run(script: string, { out, set }: { out?: string; set?: Record<string, string> }): Promise<void> {
  const path = resolve(script)
  const show = terminalReporter(path, {
    stdout,
    stderr,
    columns: process.stderr.isTTY ? process.stderr.columns || 80 : undefined,
  })
  // A reader such as `head` may close the pipe; the run's files are still wanted.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe)
  await runScript({ path, source: readScript(path), outputFolder: resolve(out ?? '.'), settings: set }, (event) => {
    show(event)
    // Timers that a failed script left behind must not keep the process alive.
    if (event.type === 'end' && !event.ok) stdout('', () => stderr('', () => process.exit(1)))
  })
}

function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(.*)$/s.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('Write name=value, as in --set Ra=1e5.')
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice.`)
  return { ...earlier, [name]: value }
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}

const program = new Command('diapir').description('Geodynamic modelling on the command line.').version(version)
program
  .command('run')
  .description('Run a model. What it prints goes to standard output, and reports go to standard error.')
  .argument('<model>', 'a TypeScript file that imports from "diapir"')
  .option('--out <folder>', 'where the files that the model writes go (default: the current folder)')
  .option('--set <name=value>', 'the value of a parameter; may be repeated', addSetting)
  .action(run)

program.parseAsync().catch((error: Error) => {
  stderr(`error: ${error.message}\n`)
  process.exitCode = 1
})
