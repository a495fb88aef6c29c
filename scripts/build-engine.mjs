// Builds the WebAssembly kernels, the API's declarations, the library and the `diapir` command into out/.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'
import { build } from 'vite'
import { runTool } from './tools.mjs'

/** @returns {Promise<string>} the module, in base64 */
async function compileKernels(/** @type {string[]} */ features) {
  let binary = new Uint8Array()
  const flags = '--outFile kernels.wasm -O3 --noAssert --runtime stub --importMemory'.split(' ')
  const { error, stderr } = await asc.main(['engine/linalg/assembly/index.ts', ...flags, '--enable', features.join()], {
    writeFile: (_name, contents) => void (binary = contents),
  })
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`)
  return Buffer.from(binary).toString('base64')
}

// The binaries go into a JavaScript module, so that no bundle has to find a file at run time.
const portable = await compileKernels(['simd'])
const fused = await compileKernels(['simd', 'relaxed-simd'])
mkdirSync('out/kernels', { recursive: true })
writeFileSync('out/kernels/index.mjs', `export const portable = '${portable}'\nexport const fused = '${fused}'\n`)

await import('./build-hdf5.mjs')

rmSync('out/types', { recursive: true, force: true })
runTool('tsc', ['-p', 'engine/tsconfig.declarations.json'])

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'out/cli',
    license: { fileName: 'licences.md' },
    target: 'node20',
    rolldownOptions: {
      // One build, so that the command and the library share one copy of the engine.
      input: {
        diapir: 'engine/cli/diapir.ts',
        'thread-entry': 'engine/cli/thread-entry.ts',
        library: 'engine/index.ts',
        worker: 'engine/run/worker.ts',
        'engine-process': 'serve/engine-process.ts',
      },
      output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
chmodSync('out/cli/diapir.js', 0o755)
