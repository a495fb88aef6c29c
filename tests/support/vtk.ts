import { execFileSync, spawnSync } from 'node:child_process'

// Debian's python3-vtk9. CI installs it, so there its absence is a failure.
const PYTHON = '/usr/bin/python3'
export const hasVtk = Boolean(process.env.CI) || spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML']).status === 0

/** What VTK itself makes of a file. */
export function readVtu(path) {
  return JSON.parse(execFileSync(PYTHON, ['tests/io/read-vtu.py', path], { maxBuffer: 1e9 }))
}
