import { param, progress, record } from 'diapir'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { ProgressBar } from '../../engine/cli/progress-bar'
import { setParameters } from '../../engine/script/param'
import { progressReports } from '../../engine/script/progress'
import { recordings } from '../../engine/script/record'
import { warnings } from '../../engine/support/channel'
import { diapir, folderWith } from '../support/command-line'

function heard(channel) {
  const messages = []
  onTestFinished(channel.listen((message) => messages.push(message)))
  return messages
}

beforeEach(() => setParameters())

const MODEL = `import { param } from 'diapir'
console.log('started')
console.log(param('Ra', 1e4, { min: 1e3, max: 1e7, log: true }), param('res', 8, { integer: true }),
  param('element', 'Q1', { choices: ['Q1', 'Q2'] }), param('heated', false))`
const run = (settings, source = MODEL) =>
  diapir(['run', 'm.ts', ...settings.flatMap((text) => ['--set', text])], folderWith({ 'm.ts': source }))

test('--set gives each kind of parameter its value', () => {
  expect(run([]).stdout).toBe('started\n10000 8 Q1 false\n')
  expect(run(['Ra=1.0D+05', 'res = 16', 'element=Q2', 'heated=On']).stdout).toBe('started\n100000 16 Q2 true\n')
})

test.each([
  ['Ra=1e9', /^m.ts:3: error: In --set Ra=1e9: Ra must be a number from 1000 to 1e7, but is 1e9/],
  ['Ra=', /but is ''/],
  ['Ra=1,5', /but is '1,5'/],
  ['res=2.5', /res must be a whole number/],
  ['element=Q3', /one of 'Q1', 'Q2'/],
  ['heated=maybe', /true or false/],
  ['Ra', /Write name=value/],
])('--set %s is refused', (setting, message) => {
  expect(run([setting])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
})

test('an unknown name is refused before the run, or after it where names are computed', () => {
  expect(run(['ra=1e5'])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining("Did you mean 'Ra'") })
  const computed = "import { param } from 'diapir'\nconsole.log(param('eta' + 1, 1))"
  expect(run(['eta1=3'], computed)).toMatchObject({ status: 0, stdout: '3\n' })
  expect(run(['eta2=3'], computed)).toMatchObject({ status: 1, stderr: expect.stringContaining("parameter 'eta2'") })
})

test('a stored value that no longer fits gives way to the default, with a warning', () => {
  const said = heard(warnings)
  setParameters({ a: 50, b: 2, gone: 1 })
  expect([param('a', 1, { max: 10 }), param('b', 1), param('b', 1)]).toEqual([1, 2, 2])
  expect(said).toEqual([expect.stringContaining('at most 10, but is 50')])
})

test('wrong declarations are named', () => {
  expect(() => param('a', 0, { min: 1 })).toThrow(/default of a must be a number of at least 1/)
  expect(() => param('a', 1, { mni: 1 })).toThrow(/Did you mean 'min'/)
  expect(() => param('a', 1, { min: 0, log: true })).toThrow(/positive/)
  expect(() => param('a=b', 1)).toThrow(/no '='/)
  expect(() => [param('a', 1), param('a', 2)]).toThrow(/declared before/)
})

test('an object records several curves of one plot, or none if one is wrong', () => {
  const points = heard(recordings)
  record('Nu', 0.5, { computed: 4, published: 5 })
  record('vrms', 0.5, 42)
  expect(() => record('Nu', 1, { computed: 4, published: [5] })).toThrow(/take \[0\]/)
  expect(() => record('Nu', NaN, 1)).toThrow(/finite/)
  expect(points.map(({ plot, series, time, value }) => [plot, series, time, value])).toEqual([
    ['Nu', 'computed', 0.5, 4],
    ['Nu', 'published', 0.5, 5],
    ['vrms', 'vrms', 0.5, 42],
  ])
})

test('progress is clamped; a log gets few lines of it, and a terminal a bar that makes way', () => {
  const reports = heard(progressReports)
  progress(1.02)
  expect(reports).toEqual([{ fraction: 1, text: '' }])
  expect(() => progress(NaN)).toThrow(/from 0 to 1/)

  const [log, terminal] = [undefined, 80].map((columns) => {
    const written = []
    let time = 0
    const bar = new ProgressBar(
      (text) => written.push(text),
      columns,
      () => time,
    )
    for (time = 1; time <= 10_000; time++) bar.update({ fraction: time / 10_000, text: 'step' })
    bar.hide()
    return written
  })
  expect(log).toEqual(['Progress: 50%, 5 s, step\n', 'Progress: 100%, 10 s, step\n'])
  expect(terminal[49]).toContain(`${'█'.repeat(12)}${'░'.repeat(12)} 50%`)
  expect(terminal.at(-1)).toBe('\r\x1b[2K')
})
