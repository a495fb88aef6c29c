import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { inspectCase } from '../../engine/project/sweep-files'
import { readProject } from '../../engine/project/project-file'

/** Notes each of its starts in starts.txt, records a product, and fails where a is 0. */
export const PRODUCT = `import { appendFileSync } from 'node:fs'
import { param, record } from 'diapir'
const [a, b, label] = [param('a', 1), param('b', 1), param('label', '')]
appendFileSync('starts.txt', JSON.stringify({ label, threads: process.env.DIAPIR_THREADS }) + '\\n')
if (a === 0) throw new Error('a is zero')
for (const time of [1, 2]) record('product', time, a * b * time)
record('parts', 2, { sum: a + b, undefined: NaN })
`

/** Takes steps until its folder has a file called 'go', and then two more. */
export const GATED = `import { existsSync } from 'node:fs'
import { Checkpoint, param, progress, record } from 'diapir'
param('a', 1)
const checkpoint = new Checkpoint('c', { everySeconds: 1e6 })
let { step, left } = checkpoint.restore({ step: 0, left: 2 })
const first = step
while (left > 0) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
  if (existsSync('go')) left--
  record('step', ++step, step)
  progress(0.5)
  if (step === first + 1) console.log('stepping from', first)
  checkpoint.saveIfDue({ step, left })
}
record('first step', step, first)
`

export function summaryOf(sweep: string) {
  const text = readFileSync(join(sweep, 'summary.csv'), 'utf8')
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data
}

export function startsOf(caseFolder: string) {
  return readFileSync(join(caseFolder, 'starts.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}

/** How often a case of `GATED` has got into its loop. */
export function timesStepping(caseFolder: string): number {
  if (!inspectCase(caseFolder).record) return 0
  return readFileSync(join(caseFolder, 'log.txt'), { encoding: 'utf8', flag: 'a+' }).split('stepping').length - 1
}

/** Of a finished case of `GATED`: where its last attempt began, and whether its project has every step once. */
export function resumption(caseFolder: string) {
  const [steps, first] = readProject(join(caseFolder, 'result.diapir')).results.plots.map(
    ({ curves }) => curves[0].values,
  )
  return { first: first[0], whole: steps.every((step, index) => step === index + 1) }
}

/** Text that a shell, Slurm, a file system or a spreadsheet could take for something else. */
export const AWKWARD = ['$(touch oops) `touch oops`; \'q\' "d",%j \\ ../é', '-x\r\n#SBATCH --hold', 'Case', 'case']
export const AWKWARD_LIST = Papa.unparse([AWKWARD])
