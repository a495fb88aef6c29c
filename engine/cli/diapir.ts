#!/usr/bin/env node
import { resolve } from 'node:path'
import { Command } from 'commander'
import { version } from '../../package.json'
import { readScript } from '../io/script-file'
import { runScript } from '../run/runner'
import { terminalReporter } from './terminal'

// Taken before the runner captures the streams.
const stdout = process.stdout.write.bind(process.stdout)
const stderr = process.stderr.write.bind(process.stderr)

async function run(script: string, { out }: { out?: string }): Promise<void> {
  const path = resolve(script)
  const show = terminalReporter(path, { stdout, stderr })
  // A reader such as `head` may close the pipe; the run's files are still wanted.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe)
  await runScript({ path, source: readScript(path), outputFolder: resolve(out ?? '.') }, (event) => {
    show(event)
    // Timers that a failed script left behind must not keep the process alive.
    if (event.type === 'end' && !event.ok) stdout('', () => stderr('', () => process.exit(1)))
  })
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
  .action(run)

program.parseAsync().catch((error: Error) => {
  stderr(`error: ${error.message}\n`)
  process.exitCode = 1
})
