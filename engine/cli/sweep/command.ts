// The arguments of `diapir sweep`. What it does is loaded only when it is wanted, to keep `diapir run` quick.
import { Command, InvalidArgumentError, Option } from 'commander'
import { addSetting } from '../arguments'
import type { SweepOptions } from './actions'

const FOLDER = "the sweep's folder"
const actions = (): Promise<typeof import('./actions')> => import('./actions')

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of at least 1.')
  return Number(text)
}

function addSbatchOption(text: string, earlier: string[] = []): string[] {
  if (!text.startsWith('--')) throw new InvalidArgumentError('Give one long option, as in --sbatch=--account=geo.')
  return [...earlier, text]
}

export function sweepCommand(): Command {
  const sweep = new Command('sweep')
    .description('Run a model for every combination of some values, on this machine or through Slurm.')
    .usage('<model> [options], or diapir sweep <command> <folder>')
    .argument('<model>', 'a TypeScript file or a .diapir project')
    .option('--set <name=a,b,c>', 'the values of a parameter; may be repeated', addSetting)
    .option('--out <folder>', "the sweep's folder (default: <model>-sweep)")
    .option('--jobs <number>', 'how many cases run at once (default: as many as there is room for)', parseCount)
    .option('--cores <number>', 'for each case (default: an equal share; with Slurm, 1)', parseCount)
    .addOption(
      new Option('--outdated <action>', 'for cases that ran before the model changed').choices(['keep', 'rerun']),
    )
    .option('--no-figures', 'do not write each figure as a PNG file')
    .optionsGroup('On a cluster:')
    .option('--slurm', 'submit the cases as a job array')
    .option('--partition <name>', "Slurm's partition")
    .option('--time <limit>', 'for each case, as in 2:00:00')
    .option('--memory <size>', 'for each case, as in 4G')
    .option(
      '--sbatch <option>',
      'any other option of sbatch, as in --sbatch=--account=geo; may be repeated',
      addSbatchOption,
    )
    .action(async (model: string, options: SweepOptions) => (await actions()).sweep(model, options))
  sweep
    .command('status')
    .description('Show the state and the results of each case.')
    .argument('<folder>', FOLDER)
    .action(async (folder: string) => (await actions()).status(folder))
  sweep
    .command('cancel')
    .description('Cancel the cases that Slurm holds. Those that run save their checkpoints.')
    .argument('<folder>', FOLDER)
    .action(async (folder: string) => (await actions()).cancelSweep(folder))
  sweep
    .command('collect')
    .description('Write summary.csv. Fails unless every case is finished.')
    .argument('<folder>', FOLDER)
    .option('--wait', 'first wait for the cases that are queued or running')
    .action(async (folder: string, options: { wait?: boolean }) => (await actions()).collect(folder, options))
  sweep
    .command('case', { hidden: true })
    .arguments('<folder> <index>')
    .action(async (folder: string, index: string) => (await actions()).runCase(folder, index))
  return sweep
}
