// The published benchmarks, as runs of the gallery's examples.
// `npm run validate` runs each with `full`, and `npm test` with `coarse`; both must keep within the same bounds.
import { spawnSync } from 'node:child_process'

const relative = (name, published, bound) => ({ name, published, bound, unit: '%' })
const absolute = (name, published, bound, unit = '') => ({ name, published, bound, unit })

const blankenbach = (name, nusselt, vrms, bound, coarse) => ({
  title: `Blankenbach ${name}`,
  example: '12-blankenbach.ts',
  mesh: '24² Q2, graded',
  full: { case: name, resolution: 24 },
  coarse: { case: name, resolution: coarse },
  quantities: [relative('Nusselt number', nusselt, bound), relative('RMS velocity', vrms, bound)],
})

const convergence = (problem, element, order) => ({
  title: `${problem}, ${element}`,
  example: '17-solcx-solkz.ts',
  mesh: '32² and 64², against 256² Q2',
  full: { problem, element, resolution: 64 },
  coarse: { problem, element, resolution: 32 },
  quantities: [absolute('Rate of the velocity', order + 1, 0.2), absolute('Rate of the pressure', order, 0.2)],
})

export const BENCHMARKS = [
  blankenbach('1a', 4.884409, 42.864947, 0.05, 16),
  blankenbach('1b', 10.534095, 193.21454, 0.5, 10),
  blankenbach('1c', 21.972465, 833.98977, 0.5, 10),
  blankenbach('2a', 10.066, 480.4334, 0.5, 12),
  {
    title: 'van Keken, isoviscous',
    example: '13-rayleigh-taylor.ts',
    mesh: '80² Q1, 24 particles a cell',
    full: { resolution: 80, timeStep: 0.5, endTime: 230 },
    coarse: { resolution: 48, timeStep: 1, endTime: 230 },
    quantities: [relative('Peak RMS velocity', 3.0916e-3, 1), relative('Time of the peak', 208.99, 2)],
  },
  {
    title: 'Busse 1a',
    example: '14-busse.ts',
    mesh: '10 × 10 × 6 Q2, graded',
    full: { resolution: 10 },
    coarse: { resolution: 6 },
    quantities: [relative('Nusselt number', 3.5374, 1), relative('RMS velocity', 40.999, 1)],
  },
  {
    title: 'Crameri 1',
    example: '15-crameri.ts',
    mesh: '56 × 28 Q2',
    full: { layers: 28, timeStep: 1 },
    coarse: { layers: 14, timeStep: 2 },
    quantities: [absolute('Largest misfit of the topography', 0, 50, ' m')],
  },
  {
    title: 'Prandtl punch',
    example: '16-prandtl-punch.ts',
    mesh: '108 × 36 Q2, graded',
    full: { resolution: 108 },
    coarse: { resolution: 36 },
    quantities: [relative('Pressure under the punch', 4.1416, 5)],
  },
  ...['SolCx', 'SolKz'].flatMap((problem) => [convergence(problem, 'Q1/dQ0', 1), convergence(problem, 'Q2/dPc1', 2)]),
  {
    title: 'Viscoelastic simple shear',
    example: '18-viscoelastic-shear.ts',
    mesh: '16² Q1',
    full: { steps: 50 },
    coarse: { steps: 10 },
    quantities: [absolute('Largest error in the stress', 0, 1, ' %')],
  },
]

/** Runs the built command, and compares what the example prints with the published values. */
export function runBenchmark({ example, quantities }, parameters) {
  const settings = Object.entries(parameters).flatMap(([name, value]) => ['--set', `${name}=${value}`])
  const args = ['out/cli/diapir.js', 'run', `resources/examples/${example}`, '--no-figures', ...settings]
  const started = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`${example} failed:\n${stderr}`)
  const results = quantities.map((quantity) => {
    const computed = parseFloat(stdout.split(`${quantity.name}: `)[1])
    const error = Math.abs(computed - quantity.published) * (quantity.unit === '%' ? 100 / quantity.published : 1)
    return { ...quantity, computed, error }
  })
  return { results, stderr, seconds: (performance.now() - started) / 1000 }
}
