import js from '@eslint/js'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The engine's folders from the bottom up. Each may import only those before it, so there are no cycles. */
const NUMERICS = ['support', 'compute', 'linalg', 'function', 'fem', 'mesh', 'swarm', 'conditions', 'systems']
const LAYERS = [
  ...NUMERICS,
  'script',
  'picture',
  'io',
  'checkpoint',
  'figure',
  'inspect',
  'index.ts',
  'results',
  'project',
  'run',
  'cli',
]
/** Their classes have `load` and `save`, so `io/hdf5` lies below them. */
const SAVED = ['mesh', 'swarm']
/** What runs in a page as well as in Node. */
const PURE = [...NUMERICS, 'script', 'picture', 'figure', 'inspect', 'results']

const HOSTS = ['host', 'electron', 'serve']

const zones = [
  ...LAYERS.map((layer, index) => ({
    target: `engine/${layer}`,
    from: 'engine',
    except: [...LAYERS.slice(0, index + 1), ...(SAVED.includes(layer) ? ['io/hdf5'] : [])],
    message: 'A layer of the engine imports only from those below it; see docs/architecture.md.',
  })),
  { target: 'engine/io/hdf5', from: 'engine', except: ['support', 'linalg', 'fem', 'io'] },
  { target: 'engine', from: ['link', 'host', 'electron', 'renderer'] },
  { target: LAYERS.filter((layer) => layer !== 'cli').map((layer) => `engine/${layer}`), from: 'serve' },
  {
    target: ['link', ...HOSTS],
    from: 'engine',
    except: ['io', 'results', 'project', 'run', 'inspect/model.ts', 'support/schemas.ts', 'support/packing.ts'],
  },
  { target: ['link', ...HOSTS], from: 'renderer', except: ['host.ts', 'commands.ts', 'menus.ts'] },
  { target: ['link', 'renderer'], from: HOSTS },
  { target: ['host', 'serve'], from: 'electron' },
  { target: ['host', 'electron'], from: 'serve' },
  {
    target: 'renderer',
    from: 'engine',
    except: [
      ...['picture', 'results', 'function', 'inspect/model.ts', 'project/project.ts', 'script'],
      ...['support/format.ts', 'support/durations.ts', 'support/csv.ts'],
    ],
    message: 'The renderer knows the engine only by its results and pure helpers.',
  },
]

const ELECTRON = { regex: '^electron($|/)', message: 'Only electron/ imports Electron.' }
const INTERFACE = {
  regex: '^(vue|pinia|monaco-editor|@kitware|dockview-vue|uplot)($|/)',
  message: 'Only renderer/ draws.',
}
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser }, globals: globals.browser },
    rules: { 'vue/no-v-html': 'error' },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error' } },
  {
    files: ['{engine,link,host,electron,serve,renderer}/**/*.{ts,vue}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.vue', '.js', '.json'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  { files: ['{engine,link,host,serve}/**'], rules: forbid(ELECTRON, INTERFACE) },
  {
    files: [`engine/{${PURE}}/**/*.ts`, 'link/**', 'renderer/**/*.{ts,vue}'],
    ignores: ['engine/support/machine.ts'],
    rules: { 'import-x/no-nodejs-modules': 'error' },
  },
  { files: ['electron/**'], rules: forbid(INTERFACE) },
  { files: ['renderer/**'], rules: forbid(ELECTRON) },
)
