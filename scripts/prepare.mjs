// npm runs this before it packs the checkout, or installs it from a git URL.
import { existsSync } from 'node:fs'
import { install } from './tools.mjs'
import { bringUpToDate } from './up-to-date.mjs'

if (!existsSync('node_modules')) install()
await bringUpToDate()
