// What a script made, as the rows of a tree.
import type {
  ConditionReport,
  MeshReport,
  ModelReport,
  ScriptLocation,
  SwarmReport,
  SystemReport,
  VariableReport,
} from '../../engine/inspect/model'
import { counted } from '../../engine/support/format'

type Thing =
  | { kind: 'mesh'; report: MeshReport }
  | { kind: 'swarm'; report: SwarmReport }
  | { kind: 'variable'; report: VariableReport }
  | { kind: 'condition'; report: ConditionReport }
  | { kind: 'system'; report: SystemReport }

export type Item = Thing & {
  id: number
  key: string
  /** In the tree, from 1. */
  level: number
  name: string
  detail: string
  /** The id of its mesh or swarm. */
  owner: number
  mesh: MeshReport
  fault?: { tone: 'error' | 'warning'; text: string }
}

export function cellRes({ nodes, dim, order }: MeshReport): number[] {
  return nodes.axes.slice(0, dim).map(({ length }) => (length - 1) / order)
}

export function itemsOf(model: ModelReport, source: string): Item[] {
  const lines = source.split('\n')
  const declared = (location?: ScriptLocation): string | undefined =>
    location && !location.file
      ? /^\s*(?:const|let|var)\s+([\p{L}\p{N}_$]+)[^=]*=\s*[^[\s]/u.exec(lines[location.line - 1] ?? '')?.[1]
      : undefined
  const variableName = (id: number): string => {
    const variable = model.variables.find((other) => other.id === id)
    // A copy has its original's name, so the script's own name for it says more.
    const isCopy = model.variables.some(
      (other) => other.id < id && other.mesh === variable?.mesh && other.name === variable.name,
    )
    return (isCopy ? '' : variable?.name) || declared(variable?.location) || variable?.name || 'unnamed'
  }

  return model.meshes.flatMap((mesh) => {
    const item = (
      thing: Thing,
      level: number,
      name: string,
      detail: string,
      more: Partial<Pick<Item, 'owner' | 'fault'>> = {},
    ): Item => {
      const { id } = thing.report
      return { ...thing, id, key: `${thing.kind} ${id}`, level, name, detail, mesh, owner: mesh.id, ...more }
    }
    const variablesOf = (owner: number, level: number): Item[] =>
      model.variables
        .filter((variable) => (variable.swarm ?? variable.mesh) === owner)
        .map((report) =>
          item({ kind: 'variable', report }, level, variableName(report.id), describeVariable(report), { owner }),
        )
    const swarms = model.swarms.filter((swarm) => swarm.mesh === mesh.id)
    const conditions = model.conditions.filter(
      ({ variable }) => model.variables.find(({ id }) => id === variable)?.mesh === mesh.id,
    )

    return [
      item(
        { kind: 'mesh', report: mesh },
        1,
        declared(mesh.location) ?? 'mesh',
        `${cellRes(mesh).join(' × ')}, ${mesh.elementType}`,
      ),
      ...variablesOf(mesh.id, 2),
      ...swarms.flatMap((report) => [
        item(
          { kind: 'swarm', report },
          2,
          declared(report.location) ?? 'swarm',
          counted(report.particleCount, 'particle'),
          { owner: report.id },
        ),
        ...variablesOf(report.id, 3),
      ]),
      ...conditions.map((report) => {
        const unused =
          model.omitted === 0 &&
          model.seconds === undefined &&
          !model.systems.some((system) => system.conditions.includes(report.id))
        const fault = unused
          ? ({ tone: 'warning', text: 'No system was given this condition, so it has no effect.' } as const)
          : undefined
        return item(
          { kind: 'condition', report },
          2,
          report.kind === 'dirichlet' ? 'Dirichlet' : 'Neumann',
          `on ${variableName(report.variable)}`,
          { fault },
        )
      }),
      ...model.systems
        .filter((system) => system.mesh === mesh.id)
        .map((report) =>
          item({ kind: 'system', report }, 2, report.title, `for ${report.unknowns.map(variableName).join(', ')}`, {
            fault: faultOf(report),
          }),
        ),
    ]
  })
}

function describeVariable({ components, home }: VariableReport): string {
  return (
    (components === 1 ? 'scalar' : counted(components, 'component')) + (home === 'subMesh' ? ', on the submesh' : '')
  )
}

function faultOf({ boundary, solves }: SystemReport): Item['fault'] {
  const last = solves.at(-1)
  if (boundary.conflicts.length > 0)
    return { tone: 'error', text: boundary.conflicts.map(({ message }) => message).join(' ') }
  if (last?.outcome === 'failed') return { tone: 'error', text: last.remarks.join(' ') }
  return last?.outcome === 'unconverged' ? { tone: 'warning', text: 'The last solve did not converge.' } : undefined
}
