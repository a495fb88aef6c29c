// The thread that holds the HDF5 library. It works on files in memory, and so never follows a link out of one.
import { workerData, type MessagePort } from 'node:worker_threads'
import * as h5 from 'h5wasm'
import { ANSWERED, BUSY, type Attribute, type Dataset, type Group, type Reply, type Request } from './tree'

const { port, state } = workerData as { port: MessagePort; state: Int32Array }
const NAME = 'file.h5'

function setState(value: number): void {
  Atomics.store(state, 0, value)
  Atomics.notify(state, 0)
}

function answer(reply: Reply): void {
  port.postMessage(reply)
  setState(ANSWERED)
}

function readGroup(group: h5.Group, wanted: readonly string[], descend: boolean): Group {
  const tree: Group = { attributes: {}, datasets: {}, groups: {} }
  for (const name of Object.keys(group.attrs)) {
    const value = group.get_attribute(name, true)
    tree.attributes[name] = typeof value === 'string' ? value : [value].flat().map(Number)
  }
  for (const name of group.keys()) {
    const item = group.get(name)
    if (item instanceof h5.ExternalLink) tree.groups[name] = item.filename
    else if (item instanceof h5.Group && descend) tree.groups[name] = readGroup(item, wanted, false)
    else if (item instanceof h5.Dataset && wanted.includes(name)) tree.datasets[name] = readDataset(item)
  }
  return tree
}

function readDataset({ path, shape, value }: h5.Dataset): Dataset {
  if (!shape || !ArrayBuffer.isView(value)) throw new Error(`${path} is not an array of numbers`)
  if (value instanceof Float64Array || value instanceof Int32Array) return { shape, values: value }
  return { shape, values: Float64Array.from(value as ArrayLike<number | bigint>, Number) }
}

function writeGroup(group: h5.Group, { attributes, datasets, groups }: Group): void {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) writeAttribute(group, name, value)
  for (const [name, dataset] of Object.entries(datasets)) {
    if (dataset) group.create_dataset({ name, data: dataset.values, shape: dataset.shape })
  }
  for (const [name, child] of Object.entries(groups)) {
    if (typeof child === 'string') group.create_external_link(child, '.', name)
    else if (child) writeGroup(group.create_group(name), child)
  }
}

function writeAttribute(group: h5.Group, name: string, value: Attribute): void {
  if (typeof value === 'string') group.create_attribute(name, value)
  else if (Array.isArray(value)) group.create_attribute(name, value, null, '<d')
  else if ('fixedText' in value) group.create_attribute(name, value.fixedText, null, `A${value.fixedText.length}`)
  else group.create_attribute(name, value.integers as number | number[], null, '<q')
}

function withFile<Result>(file: h5.File, use: (file: h5.File) => Result): Result {
  try {
    return use(file)
  } finally {
    file.close()
  }
}

async function serve(request: Request): Promise<Group | Uint8Array> {
  const library = await h5.ready
  // By default a failed read is only printed, and gives whatever was in memory.
  library.activate_throwing_error_handler()
  try {
    if ('write' in request) {
      const file = new h5.File(NAME, 'w', { libver: ['earliest', 'v108'] })
      withFile(file, (root) => writeGroup(root, request.write))
      return library.FS.readFile(NAME)
    }
    library.FS.writeFile(NAME, request.read)
    return withFile(new h5.File(NAME, 'r'), (root) => readGroup(root, request.datasets, true))
  } finally {
    library.FS.unlink(NAME)
  }
}

port.on('message', (request: Request) => {
  setState(BUSY)
  serve(request).then(
    (result) => answer({ result }),
    (error: unknown) => answer({ failure: (error as Error | undefined)?.message ?? String(error) }),
  )
})
process.on('exit', () => answer({ failure: 'the HDF5 library stopped' }))
