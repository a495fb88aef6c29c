// `npm run package [-- target...]`: builds installers for this platform into dist/. By default, those of electron-builder.yml.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildDeb, hasDpkg } from './deb.mjs'
import { install } from './tools.mjs'
import { bringUpToDate } from './up-to-date.mjs'

install()
await bringUpToDate()
const { build, Platform } = await import('electron-builder')

const platform = Platform.current()
const named = process.argv.slice(2)
const targets = named.length === 0 && platform === Platform.LINUX ? ['AppImage', 'deb', 'tar.gz'] : named
const ownDeb = targets.includes('deb') && hasDpkg
const others = ownDeb ? ['dir', ...targets.filter((target) => target !== 'deb')] : targets

const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH
const electron = electronDist && {
  electronDist,
  electronVersion: readFileSync(join(electronDist, 'version'), 'utf8').trim().replace(/^v/, ''),
}

/** @type {import('electron-builder').AfterPackContext} */
let packed
const files = await build({
  targets: platform.createTarget(others.length > 0 ? others : null),
  config: { ...electron, afterPack: (context) => void (packed = context) },
})
if (ownDeb) files.push(buildDeb(packed))
console.log(files.join('\n'))
