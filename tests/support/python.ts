import { execFileSync, spawnSync } from 'node:child_process'

// Debian's python3-vtk9, python3-meshio and python3-h5py. Where no skip is allowed, their absence is a failure.
const PYTHON = '/usr/bin/python3'
export const hasPython =
  process.env.DIAPIR_FORBID_SKIPS === '1' ||
  spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML, meshio, h5py']).status === 0

/** What a script in tests/io prints, as JSON. */
export function python(script, ...args) {
  return JSON.parse(execFileSync(PYTHON, [`tests/io/${script}.py`, ...args], { maxBuffer: 1e9 }))
}

/** What VTK itself makes of a file. */
export function readVtu(path) {
  return python('read-vtu', path)
}
