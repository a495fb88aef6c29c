// Packs the thread that holds the HDF5 library into one string. So no bundle has to find a file at run time, and a run
// that uses no HDF5 does not parse it.
import { mkdirSync, writeFileSync } from 'node:fs'
import { deflateSync } from 'node:zlib'
import { build } from 'vite'

const { output } = await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: 'engine/io/hdf5/thread.ts',
    write: false,
    license: true,
    target: 'node18.15',
    rolldownOptions: { output: { format: 'cjs' } },
  },
})
mkdirSync('out/hdf5', { recursive: true })
writeFileSync('out/hdf5/licences.md', output.at(-1).source)
writeFileSync('out/hdf5/index.mjs', `export const packedThread = '${deflateSync(output[0].code).toString('base64')}'\n`)
