import { realpathSync } from 'node:fs'

/** The built `diapir` command itself, behind any link to it. */
export const COMMAND = realpathSync(process.argv[1])
