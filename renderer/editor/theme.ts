import * as monaco from 'monaco-editor/editor'

/** Gives the editor the window's colours. */
export function applyTheme(dark: boolean): void {
  const style = getComputedStyle(document.documentElement)
  // Minified CSS holds three-digit colours, which Monaco refuses.
  const colour = (name: string): string =>
    style
      .getPropertyValue(name)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')
  monaco.editor.defineTheme('diapir', {
    base: dark ? 'vs-dark' : 'vs',
    inherit: true,
    rules: [],
    colors: {
      'editor.background': colour('--paper'),
      'editor.lineHighlightBackground': colour('--chrome'),
      'editor.lineHighlightBorder': colour('--chrome'),
      'editorLineNumber.foreground': colour('--faint-ink'),
      'editorLineNumber.activeForeground': colour('--ink'),
      'scrollbarSlider.background': `${colour('--faint-ink')}30`,
      'scrollbarSlider.hoverBackground': `${colour('--faint-ink')}60`,
      'editorWidget.background': colour('--chrome'),
    },
  })
  monaco.editor.setTheme('diapir')
}
