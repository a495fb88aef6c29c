// Against the private Slurm of .ci/slurm, and never one that the machine happens to belong to.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { diapir, folderWith, until } from '../support/command-line'
import {
  AWKWARD,
  AWKWARD_LIST,
  GATED,
  PRODUCT,
  resumption,
  startsOf,
  summaryOf,
  timesStepping,
} from '../support/sweeps'

const scontrol = (...args) => execFileSync('scontrol', args, { encoding: 'utf8' })

function cluster(source, name = 'out') {
  const folder = folderWith({ 'model.ts': source })
  const out = join(folder, name)
  const ask = (command, ...args) => diapir(['sweep', command, out, ...args], folder)
  const submit = (...args) => {
    const run = diapir(['sweep', 'model.ts', '--slurm', '--out', out, ...args], folder)
    const job = /as job (\d+)/.exec(run.stderr)?.[1]
    if (job) onTestFinished(() => void execFileSync('scancel', ['--quiet', job]))
    return { ...run, job }
  }
  return { folder, out, ask, submit }
}

describe.skipIf(!process.env.DIAPIR_TEST_SLURM)('Slurm', () => {
  test('runs a sweep as an array with its resources, and then only what is missing', () => {
    const { out, ask, submit } = cluster(PRODUCT)
    const resources = ['--partition', 'short', '--time', '7', '--memory', '600M', '--cores', '2', '--jobs', '2']
    const { job } = submit('--set', 'a=2,0,3', ...resources, '--sbatch=--hold')
    const facts = scontrol('show', 'job', job).split(/\s+/)
    const asked = ['Partition=short', 'TimeLimit=00:07:00', 'MinMemoryNode=600M', 'CPUs/Task=2', 'ArrayTaskId=0-2%2']
    expect(facts).toEqual(expect.arrayContaining(asked))
    expect(ask('status').stdout).toBe('a  state\n2  queued\n0  queued\n3  queued\n')
    expect(submit('--set', 'a=2,0,3')).toMatchObject({ status: 0, job: undefined })

    scontrol('release', job)
    expect(ask('collect', '--wait').status).toBe(1)
    expect(summaryOf(out)).toMatchObject([{ product: '4' }, { state: 'failed', note: 'a is zero' }, { product: '6' }])
    expect(startsOf(join(out, 'a=2'))).toMatchObject([{ threads: '2' }])

    expect(submit('--set', 'a=2,0,3,5').stderr).toContain('Submitted 2 cases')
    ask('collect', '--wait')
    expect([2, 0, 3, 5].map((a) => startsOf(join(out, `a=${a}`)).length)).toEqual([1, 2, 1, 1])
  })

  test('takes values and paths as data', () => {
    const name = '$(touch oops) `touch oops`; \'q\' "d" %j 100% %%\n#SBATCH --hold é'
    const { folder, out, ask, submit } = cluster(PRODUCT, name)
    expect(submit('--set', `label=${AWKWARD_LIST}`).status).toBe(0)
    expect(ask('collect', '--wait').status).toBe(0)
    expect(summaryOf(out).map((row) => startsOf(join(out, row.folder))[0].label)).toEqual(AWKWARD)
    expect(readdirSync(folder).sort()).toEqual([name, 'model.ts'])
    expect(readdirSync(out)).not.toContain('oops')
    expect(readdirSync(join(out, 'slurm')).filter((file) => file.endsWith('.log'))).toHaveLength(AWKWARD.length)
  })

  test('resumes a requeued job from its checkpoint, and cancels the rest', async () => {
    const { out, ask, submit } = cluster(GATED, 'back\\slash %j')
    const { job } = submit('--set', 'a=1,2,3', '--jobs', '1')
    const first = join(out, 'a=1')
    await until(() => timesStepping(first) === 1)
    scontrol('hold', `${job}_[1-2]`)
    scontrol('requeue', `${job}_0`)
    await until(() => scontrol('show', 'job', `${job}_0`).includes('JobState=PENDING'), 200)
    writeFileSync(join(first, 'go'), '')
    // Slurm would otherwise wait two minutes. It refuses a launch in the second in which it revoked the last one.
    scontrol('update', `JobId=${job}_0`, 'StartTime=now+2')
    await until(() => ask('status').stderr.includes('1 finished'), 500)
    expect(resumption(first)).toEqual({ first: expect.toSatisfy((step) => step > 0), whole: true })

    scontrol('release', `${job}_[1-2]`)
    await until(() => timesStepping(join(out, 'a=2')) === 1)
    expect(ask('cancel').stderr).toBe('Cancelled 2 cases.\n')
    ask('collect', '--wait')
    expect(summaryOf(out).map(({ state }) => state)).toEqual(['finished', 'stopped', 'waiting'])
    expect(readdirSync(join(out, 'a=2'))).toContain('c')
    expect(ask('cancel').stderr).toContain('holds none')
  })

  test('has its refusal passed on', () => {
    expect(cluster(PRODUCT).submit('--partition', 'none')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: sbatch failed: invalid partition/),
    })
  })
})

test('without Slurm, --slurm says so', () => {
  const folder = folderWith({ 'model.ts': PRODUCT })
  mkdirSync(join(folder, 'empty'))
  const run = diapir(['sweep', 'model.ts', '--slurm'], folder, { PATH: join(folder, 'empty') })
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("Slurm's sbatch was not found") })
})
