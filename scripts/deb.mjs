// Wraps the unpacked app as a Debian package. electron-builder's own way downloads a tool, and needs a home page.
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const hasDpkg = !spawnSync('dpkg-deb', ['--version']).error

/** @returns {string} the package's path */
export function buildDeb(/** @type {import('electron-builder').AfterPackContext} */ { appOutDir, outDir, packager }) {
  const { productName, description, version } = packager.appInfo
  const { linux, deb, fileAssociations } = packager.config
  const [{ ext, name, mimeType }] = fileAssociations
  const executable = linux.executableName
  const architecture = execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim()
  const root = mkdtempSync(join(outDir, 'deb-'))
  const place = (/** @type {string} */ path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    return join(root, path)
  }
  const fields = (/** @type {object} */ values, /** @type {string} */ joint) =>
    Object.entries(values)
      .map((entry) => `${entry.join(joint)}\n`)
      .join('')
  // These set up Chromium's sandbox, which recent Ubuntu allows only with an AppArmor profile, and link the command.
  const template = (/** @type {string} */ name) =>
    readFileSync(`node_modules/app-builder-lib/templates/linux/${name}.tpl`, 'utf8')
      .replaceAll('${executable}', executable)
      .replaceAll('${sanitizedProductName}', productName)

  try {
    chmodSync(root, 0o755)
    cpSync(appOutDir, place(`opt/${productName}`), { recursive: true })
    writeFileSync(place(`opt/${productName}/resources/apparmor-profile`), template('apparmor-profile'))
    writeFileSync(place('DEBIAN/postinst'), template('after-install'), { mode: 0o755 })
    writeFileSync(place('DEBIAN/postrm'), template('after-remove'), { mode: 0o755 })
    cpSync('LICENSE', place(`usr/share/doc/${deb.packageName}/copyright`))
    cpSync('resources/icons/icon.png', place(`usr/share/icons/hicolor/512x512/apps/${executable}.png`))
    cpSync('resources/icons/icon.svg', place(`usr/share/icons/hicolor/scalable/apps/${executable}.svg`))
    const entry = {
      Type: 'Application',
      Name: productName,
      Comment: description,
      Exec: `/opt/${productName}/${executable} %f`,
      Icon: executable,
      Categories: `${linux.category};`,
      MimeType: `${mimeType};`,
      StartupWMClass: productName,
    }
    writeFileSync(place(`usr/share/applications/${executable}.desktop`), `[Desktop Entry]\n${fields(entry, '=')}`)
    writeFileSync(
      place(`usr/share/mime/packages/${executable}.xml`),
      `<?xml version="1.0" encoding="utf-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${mimeType}">
    <comment>${name}</comment>
    <sub-class-of type="application/zip"/>
    <icon name="${executable}"/>
    <glob pattern="*.${ext}"/>
  </mime-type>
</mime-info>
`,
    )
    const control = {
      Package: deb.packageName,
      Version: version,
      Architecture: architecture,
      Maintainer: linux.maintainer,
      Section: deb.packageCategory,
      Priority: 'optional',
      'Installed-Size': parseInt(execFileSync('du', ['-sk', root], { encoding: 'utf8' })),
      Depends: deb.depends.join(', '),
      Description: description,
    }
    writeFileSync(place('DEBIAN/control'), fields(control, ': '))
    const path = join(outDir, `${deb.packageName}_${version}_${architecture}.deb`)
    execFileSync('dpkg-deb', ['--root-owner-group', '--build', root, path])
    return path
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
