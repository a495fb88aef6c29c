// npm runs this before it packs the checkout, or installs it from a git URL.
import { existsSync } from 'node:fs'
import { install } from './tools.mjs'
import { bringUpToDate } from './up-to-date.mjs'

// It does so for `npx diapir` too, where a build would pull the files from under other runs.
if (process.env.npm_command === 'exec' && existsSync('out/cli/diapir.js')) process.exit()
if (!existsSync('node_modules')) {
  // npm would leave a link to its temporary clone, which it then deletes.
  if (process.env.npm_config_global === 'true') {
    console.error(
      'npm cannot install Diapir globally from its source. Run `npm pack <URL or folder>`, and install that file.',
    )
    process.exit(1)
  }
  install()
}
await bringUpToDate()
