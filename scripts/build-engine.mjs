// Builds the WebAssembly kernels, the API's declarations, the library and the `diapir` command into out/.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { build } from 'vite'
import { runTool } from './tools.mjs'

/** @returns {Promise<string>} the module, in base64 */
async function compileKernels(/** @type {string[]} */ features) {
  let binary = new Uint8Array()
  const flags = '--outFile kernels.wasm --debug -O3 --noAssert --runtime stub'.split(' ')
  flags.push(...'--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536'.split(' '))
  const { error, stderr } = await asc.main(['engine/kernels/index.ts', ...flags, '--enable', features.join()], {
    writeFile: (_name, contents) => void (binary = contents),
  })
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`)
  // The compiler inlines only the tiniest functions, and the runtime none. Their names stay, for profiles.
  const module = binaryen.readBinary(binary)
  const { BulkMemory, BulkMemoryOpt, SIMD128, Atomics, SignExt, NontrappingFPToInt, RelaxedSIMD } = binaryen.Features
  const relaxed = features.includes('relaxed-simd') ? RelaxedSIMD : 0
  module.setFeatures(BulkMemory | BulkMemoryOpt | SIMD128 | Atomics | SignExt | NontrappingFPToInt | relaxed)
  binaryen.setFlexibleInlineMaxSize(250)
  binaryen.setAllowInliningFunctionsWithLoops(true)
  module.runPasses(['inlining-optimizing'])
  return Buffer.from(module.emitBinary()).toString('base64')
}

// The binaries go into a JavaScript module, so that no bundle has to find a file at run time.
const portable = await compileKernels(['simd', 'threads'])
const fused = await compileKernels(['simd', 'threads', 'relaxed-simd'])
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
      output: {
        format: 'cjs',
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        // One letter beyond ASCII would make Node decode these long strings slowly, at two bytes a letter.
        codeSplitting: { groups: [{ name: 'binaries', test: /\.ttf|[\\/]out[\\/](hdf5|kernels)[\\/]/ }] },
      },
    },
  },
})
chmodSync('out/cli/diapir.js', 0o755)
