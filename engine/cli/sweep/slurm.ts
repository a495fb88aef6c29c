// A sweep as a Slurm job array. No shell ever sees a value or a path: they travel as arguments, and in sweep.json.
import { spawnSync } from 'node:child_process'
import { basename, join } from 'node:path'
import { writeAtomically } from '../../io/atomic-write'
import { readSweep, SWEEP_FILES, writeSweep, type Sweep } from '../../project/sweep-files'
import { ModelError } from '../../support/errors'
import { COMMAND } from '../command-path'
import type { Sharing } from './local'
import { exclusively } from './lock'
import type { Prepared } from './prepare'

export interface SlurmOptions extends Sharing {
  partition?: string
  time?: string
  memory?: string
  /** Further options, as sbatch takes them. */
  sbatch?: string[]
}

type Job = Sweep['jobs'][number]

/** With exec, Slurm's SIGTERM reaches the run itself, which then saves its checkpoint. */
const JOB_SCRIPT = `#!/bin/sh
# Runs one case of the sweep. The arguments are the diapir command and the sweep's folder.
export DIAPIR_THREADS="\${SLURM_CPUS_PER_TASK:-1}"
exec "$@" "$SLURM_ARRAY_TASK_ID"
`

/** Gives the job's number. */
export function submit({ folder, missing }: Prepared, options: SlurmOptions): string {
  const { partition, time, memory, cores = 1, jobs, sbatch = [] } = options
  const script = join(folder, SWEEP_FILES.slurm, 'job.sh')
  writeAtomically(script, JOB_SCRIPT)
  const name = `diapir-${basename(folder).replace(/[^\w.-]+/g, '_')}`.slice(0, 60)
  const flags = (values: Record<string, string | number | undefined>): string[] =>
    Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`))
  const array = ranges(missing) + (jobs ? `%${jobs}` : '')
  const answer = slurm(
    'sbatch',
    [
      ...['--requeue', '--open-mode=append'],
      ...flags({ partition, time, mem: memory, 'cpus-per-task': cores, output: logPattern(folder) }),
      ...sbatch,
      ...flags({ nodes: 1, ntasks: 1, 'job-name': name, array }),
      ...['--parsable', script, process.execPath, ...process.execArgv, COMMAND, 'sweep', 'case', folder],
    ],
    folder,
  )
  const [, id, cluster] = /^(\d+)(?:;(\S+))?$/m.exec(answer) ?? []
  if (!id)
    throw new ModelError(`sbatch gave no job number, but said '${answer.trim()}'. Look at squeue before you try again.`)
  exclusively(folder, () => {
    const sweep = readSweep(folder)
    writeSweep(folder, { ...sweep, jobs: [...sweep.jobs, { id, name, cluster }] })
  })
  return id
}

/** The names of the cases that Slurm holds, waiting or running. */
export function queuedCases(sweep: Sweep): Set<string> {
  return new Set(activeTasks(sweep).flatMap(({ index }) => sweep.cases[index]?.name ?? []))
}

/** Gives the number of cases that were waiting or running. */
export function cancel(sweep: Sweep): number {
  const tasks = activeTasks(sweep)
  for (const job of new Set(tasks.map(({ job }) => job))) slurm('scancel', [...clusterOf(job), job.id])
  return tasks.length
}

/** Asked for by name, as Slurm forgets a job's number soon after its end, and in time gives it to another. */
function activeTasks({ jobs }: Sweep): { job: Job; index: number }[] {
  const queries = new Map(jobs.map((job) => [`${job.name} ${job.cluster}`, job]))
  return [...queries.values()].flatMap((query) => {
    const listing = slurm('squeue', [
      ...clusterOf(query),
      `--name=${query.name}`,
      '--array',
      '--noheader',
      '--format=%F %K',
    ])
    return Array.from(listing.matchAll(/^(\d+) (\d+)$/gm)).flatMap(([, id, index]) => {
      const job = jobs.find((job) => job.id === id && job.name === query.name && job.cluster === query.cluster)
      return job ? { job, index: Number(index) } : []
    })
  })
}

/** Where Slurm's own words go, such as that time ran out. No pattern can name a folder with a backslash in it. */
function logPattern(folder: string): string {
  return folder.includes('\\') ? '/dev/null' : join(folder.replaceAll('%', '%%'), SWEEP_FILES.slurm, '%A_%a.log')
}

function clusterOf({ cluster }: Job): string[] {
  return cluster ? [`--clusters=${cluster}`] : []
}

/** As in "0-3,7". */
function ranges(numbers: readonly number[]): string {
  const runs: [number, number][] = []
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const last = runs.at(-1)
    if (last?.[1] === number - 1) last[1] = number
    else runs.push([number, number])
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join()
}

function slurm(program: string, args: string[], cwd?: string): string {
  // A user's own defaults for squeue could hide some of the jobs.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')))
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 1e8 })
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new ModelError(`Slurm's ${program} was not found. Give this command on the cluster's login node.`)
  }
  if (status === 0) return stdout
  const said = error?.message ?? stderr.replaceAll(`${program}: error: `, '').trim()
  const hint = /array specification/.test(said)
    ? "\nA sweep can have no more cases than the cluster's MaxArraySize."
    : ''
  throw new ModelError(`${program} failed: ${said}${hint}`)
}
