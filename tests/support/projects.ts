import { join } from 'node:path'
import { readProject } from '../../engine/project/project-file'
import { diapir, folderWith } from './command-line'

const API = 'CartesianMesh, DirichletCondition, NeumannCondition, Figure, fn, freeSlip, noSlip, param, record, Solver'
const IMPORTS = `import { ${API}, AdvectionDiffusion, SteadyStateHeat, Stokes, Swarm, vis } from 'diapir'\n`

/** What a script leaves in a project, whether it fails or not. Its lines count from 2. */
export function resultsOf(body) {
  const folder = folderWith({ 'model.ts': IMPORTS + body })
  diapir(['run', 'model.ts', '--save', 'result.diapir'], folder)
  return readProject(join(folder, 'result.diapir')).results
}
