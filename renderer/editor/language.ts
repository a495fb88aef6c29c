// Teaches Monaco the world that a script runs in: the engine's own declarations, and Node's.
import 'monaco-editor/features/register.all'
import 'monaco-editor/languages/definitions/typescript/register'
import EditorWorker from 'monaco-editor/editor/editor.worker?worker'
import {
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register'
import TypeScriptWorker from 'monaco-editor/languages/features/typescript/ts.worker?worker'

const engine = import.meta.glob<string>('./**/*.d.ts', {
  base: '../../out/types',
  query: '?raw',
  import: 'default',
  eager: true,
})
const node = import.meta.glob<string>(['./**/*.d.ts', '!./ts5.6/**'], {
  base: '../../node_modules/@types/node',
  query: '?raw',
  import: 'default',
  eager: true,
  exhaustive: true,
})

/** The editor cannot see the files beside a script. The run reports an import that is really missing. */
const CANNOT_FIND_MODULE = 2307
/** A model need not annotate. Turning off noImplicitAny instead would make `const list = []` take no items. */
const IMPLICIT_ANY = [7005, 7006, 7008, 7019, 7022, 7023, 7024, 7031, 7034, 7053]
const EVERY_FILE_IS_A_MODULE = 3

function asPackage(name: string, files: Record<string, string>): { filePath: string; content: string }[] {
  return Object.entries(files).map(([path, content]) => ({
    filePath: `file:///node_modules/${name}/${path.slice('./'.length)}`,
    content,
  }))
}

export function setUpLanguage(): void {
  self.MonacoEnvironment = {
    getWorker: (_id, label) => (label === 'typescript' ? new TypeScriptWorker() : new EditorWorker()),
  }
  typescriptDefaults.setCompilerOptions({
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    moduleResolution: ModuleResolutionKind.NodeJs,
    moduleDetection: EVERY_FILE_IS_A_MODULE,
    // Without the DOM, whose globals `top` and `name` would hide a script's mistakes.
    lib: ['lib.es2022.d.ts'],
    strict: true,
    useUnknownInCatchVariables: false,
    esModuleInterop: true,
    allowImportingTsExtensions: true,
    noEmit: true,
  })
  typescriptDefaults.setDiagnosticsOptions({ diagnosticCodesToIgnore: [CANNOT_FIND_MODULE, ...IMPLICIT_ANY] })
  typescriptDefaults.setExtraLibs([...asPackage('diapir', engine), ...asPackage('node', node)])
}
