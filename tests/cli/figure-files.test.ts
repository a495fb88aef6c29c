import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { CartesianMesh, Figure, vis } from 'diapir'
import { PNG } from 'pngjs'
import { expect, onTestFinished, test } from 'vitest'
import { FigureFiles } from '../../engine/cli/figure-files'
import { shownFigures } from '../../engine/figure/figure'
import { readProject } from '../../engine/project/project-file'
import { diapir, folderWith } from '../support/command-line'

const START = `import { CartesianMesh, Figure, fn, vis } from 'diapir'
const mesh = new CartesianMesh()
const field = mesh.addVariable(1, 'field')
const draw = (title: string) => new Figure({ title, size: [300, 200] }).append(new vis.Surface(mesh, field))
`

function run(body, args = [], files = {}) {
  const folder = folderWith({ 'slab.ts': START + body, ...files })
  const result = diapir(['run', 'slab.ts', ...args], folder)
  const images = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.png'))
  return { ...result, folder, images: images.sort(), read: (name) => readFileSync(join(folder, name)) }
}

test('each figure is written as it was last shown, in 2D and 3D', () => {
  const { status, stderr, images, read } = run(
    `const flat = draw('Flat')
    for (const time of [1, 2, 3]) {
      field.set(fn.expr\`x^\${time}\`)
      flat.show({ time })
    }
    flat.saveImage('flat', { time: 3 })
    field.set(0)
    const cut = new Figure().append(new vis.CrossSection(new CartesianMesh({ elementRes: [4, 4, 4] }), fn.expr\`x * y\`))
    Figure.showGrid([cut])
    cut.saveImage('cut')`,
    ['--out', 'to'],
  )
  expect(status).toBe(0)
  expect(images).toHaveLength(4)
  expect(stderr).toMatch(/Wrote to.slab-figure-1\.png\nWrote to.slab-figure-2\.png\n$/)
  expect(read('to/slab-figure-1.png').equals(read('to/flat.png'))).toBe(true)
  expect(read('to/slab-figure-2.png').equals(read('to/cut.png'))).toBe(true)
  expect(PNG.sync.read(read('to/slab-figure-1.png'))).toMatchObject({ width: 300, height: 200 })
})

test('a failed run leaves all its figures, however many', () => {
  const { status, images } = run(`for (let i = 0; i < 20; i++) draw('').show()\nthrow new Error('late')`)
  expect(status).toBe(1)
  expect(images).toHaveLength(20)
})

test('--no-figures', () => {
  expect(run(`draw('').show()`, ['--no-figures'])).toMatchObject({ status: 0, images: [], stderr: '' })
})

test('what cannot be drawn or written is named, and the project keeps it', () => {
  const { status, stderr, folder } = run(`draw('温度').show(); draw('Blocked').show()`, ['--save', 'a.diapir'], {
    'slab-figure-2.png/file': '',
  })
  expect(status).toBe(1)
  expect(stderr).toContain('warning: Figure 1 (温度) is drawn without 温 度')
  expect(stderr).toMatch(/error: Figure 2 \(Blocked\) has no image. Cannot write .*it is a folder/)
  const { reels } = readProject(join(folder, 'a.diapir')).results
  expect(reels.map(([{ frames }]) => frames[0].title)).toEqual(['温度', 'Blocked'])
})

test('a long run refreshes its images as it goes, and announces each once', () => {
  const [folder, reports] = [folderWith(), []]
  let time = 0
  const files = new FigureFiles(
    'a.ts',
    folder,
    (event) => reports.push(event),
    () => time,
  )
  onTestFinished(shownFigures.listen(({ frames }) => files.add({ type: 'figures', frames: frames() })))
  const figure = new Figure().append(new vis.Mesh(new CartesianMesh()))
  figure.show()
  expect(readdirSync(folder)).toEqual([])
  const images = [1, 2].map((minutes) => {
    time = 60_000 * minutes
    figure.show({ time })
    return readFileSync(join(folder, 'a-figure-1.png'))
  })
  expect(images[0].equals(images[1])).toBe(false)
  expect(reports).toEqual([{ type: 'file', path: join(folder, 'a-figure-1.png') }])
})
