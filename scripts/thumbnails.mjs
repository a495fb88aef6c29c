// `npm run thumbnails [-- 12 ...]`: runs the examples, and draws the last frame of each for the gallery.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { install } from './tools.mjs'

const [WIDTH, HEIGHT, MARGIN] = [384, 216, 12]

install()
await import('./build-engine.mjs')
const { runnerImport } = await import('vite')
const { PNG } = await import('pngjs')
const load = async (/** @type {string} */ path) => (await runnerImport(`./engine/${path}.ts`)).module
const { readProject } = await load('project/project-file')
const { HOME, Projection } = await load('picture/projection')
const { Stage } = await load('picture/scene/stage')
const { rasterise } = await load('picture/raster/raster')
const { LIGHT } = await load('picture/marks')

/** The plot alone, on nothing, so that it suits both themes. */
function plotOf(frame, width, height) {
  const projection = new Projection(
    frame,
    HOME,
    frame.dim === 2 ? [width + 84, height + 54] : [width + 120, height + 64],
  )
  const bitmap = rasterise(new Stage().parts(frame, projection, { ...LIGHT, ink: LIGHT.grid }), projection, 1)
  return Object.assign(new PNG(bitmap), { data: Buffer.from(bitmap.data.buffer) })
}

/** For a model whose fields are uniform: its first curve, as a line in a frame of its own. */
function curveOf({ curves: [{ times, values }] }) {
  const fractions = (list) =>
    Array.from(list, (value) => (value - Math.min(...list)) / (Math.max(...list) - Math.min(...list)))
  const [xs, ys] = [times, values].map(fractions)
  const points = Float64Array.from(xs.flatMap((x, index) => [1.8 * x, ys[index], 0]))
  const layer = { kind: 'streamlines', label: '', points, ends: Int32Array.of(xs.length), colour: '#2b83d6' }
  return { dim: 2, bounds: { min: [-0.1, -0.1, 0], max: [1.9, 1.1, 0] }, layers: [layer] }
}

function framesOf({ reels, plots }) {
  const frames = reels[0].at(-1).frames.slice(0, 2)
  const { data } = plotOf(frames[0], 64, 64)
  const uniform = new Set(new Uint32Array(data.buffer)).size === 1
  return uniform && plots.length > 0 && frames[0].layers.every(({ kind }) => kind === 'surface')
    ? [curveOf(plots[0])]
    : frames
}

function thumbnailOf(frames) {
  const image = new PNG({ width: WIDTH, height: HEIGHT })
  const share = (WIDTH - MARGIN) / frames.length
  for (const [place, frame] of frames.entries()) {
    const plot = plotOf(frame, share - MARGIN, HEIGHT - 2 * MARGIN)
    const [width, height] = [Math.min(plot.width, share - MARGIN), Math.min(plot.height, HEIGHT)]
    const [left, top] = [MARGIN / 2 + (place + 0.5) * share - width / 2, (HEIGHT - height) / 2].map(Math.floor)
    PNG.bitblt(plot, image, (plot.width - width) >> 1, (plot.height - height) >> 1, width, height, left, top)
  }
  // Six bits a channel shrink the files, and do not show at this size.
  image.data.forEach((byte, at) => (image.data[at] = (byte & 0xfc) | (byte >> 6)))
  return PNG.sync.write(image, { deflateStrategy: 0, filterType: 0 })
}

const prefixes = process.argv.slice(2)
const scratch = mkdtempSync(join(tmpdir(), 'diapir-thumbnails-'))
mkdirSync('resources/thumbnails', { recursive: true })
try {
  for (const name of readdirSync('resources/examples')) {
    if (prefixes.length > 0 && !prefixes.some((prefix) => name.startsWith(prefix))) continue
    const project = join(scratch, 'example.diapir')
    execFileSync(
      process.execPath,
      ['out/cli/diapir.js', 'run', `resources/examples/${name}`, '--out', scratch, '--save', project],
      { stdio: 'pipe' },
    )
    const path = `resources/thumbnails/${name.replace(/ts$/, 'png')}`
    writeFileSync(path, thumbnailOf(framesOf(readProject(project).results)))
    console.log(path)
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
