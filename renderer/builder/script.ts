// Writes the script for a filled-in form.
import { parseNumber, showValue } from '../../engine/script/parameter'
import { WALLS } from '../inspector/nodes'
import { infoOf, valueCount, type Form, type WallKind } from './form'
import { formulaCode } from './formulas'

const WIDTH = 72
const API =
  /\b(AdvectionDiffusion|CartesianMesh|\w+Condition|Figure|fn|freeSlip|noSlip|param|progress|Solver|SteadyState\w+|Stokes|vis)\b(?=[(.])/g

const list = (items: readonly string[]): string => `[${items.join(', ')}]`
const quoted = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(', ')
const isZero = (text: string): boolean => parseNumber(text) === 0

/** On one line if that fits, and else an item a line. */
function bracketed(start: string, items: readonly string[], end: string): string {
  const pad = start.endsWith('{') ? ' ' : ''
  const line = `${start}${pad}${items.join(', ')}${pad}${end}`
  return line.length <= WIDTH ? line : [start, ...items.map((item) => `  ${item},`), end].join('\n')
}

export function scriptOf(form: Form): string {
  const body = [meshCode(form), conditionCode(form), solveCode(form)]
    .map((lines) => lines.join('\n'))
    .filter(Boolean)
    .join('\n\n')
  const names = [...new Set(body.match(API))].sort((a, b) => a.localeCompare(b))
  return `// ${infoOf(form).label}\n${bracketed('import {', names, "} from 'diapir'")}\n\n${body}\n`
}

function meshCode(form: Form): string[] {
  const { dim, system, walls } = form
  const [min, max, res] = [form.min, form.max, form.res].map((texts) => texts.slice(0, dim).map(parseNumber))
  const periodic = res.map((_, axis) => walls[2 * axis].kind === 'periodic')
  // One control refines the whole mesh, where the other directions are whole multiples of the coarsest.
  const least = Math.min(...res)
  const scaled = res.every((cells) => cells % least === 0)
  const options = [
    `elementType: '${form.element}'`,
    `elementRes: ${list(res.map((cells) => (!scaled ? `${cells}` : cells === least ? 'res' : `${cells / least} * res`)))}`,
    `minCoord: ${list(min.map(showValue))}`,
    `maxCoord: ${list(max.map(showValue))}`,
    ...(periodic.includes(true) ? [`periodic: ${list(periodic.map(String))}`] : []),
  ]
  const variable = (name: string, components: number, home = 'mesh'): string =>
    `const ${name} = ${home}.addVariable(${components}, '${name}')`
  return [
    ...(scaled
      ? [
          `const res = param('res', ${least}, { min: ${Math.min(least, 4)}, max: ${Math.max(least, dim === 2 ? 256 : 24)}, integer: true })`,
        ]
      : []),
    bracketed('const mesh = new CartesianMesh({', options, '})'),
    ...(system === 'Stokes' ? [] : [variable(infoOf(form).unknown, 1)]),
    ...(system === 'SteadyStateHeat' ? [] : [variable('velocity', dim)]),
    ...(system === 'Stokes' ? [variable('pressure', 1, 'mesh.subMesh')] : []),
    ...(system === 'AdvectionDiffusion'
      ? [
          bracketed('velocity.set([', form.coefficients.velocity.slice(0, dim).map(formulaCode), '])'),
          `temperature.set(${coefficient(form, 'start')})`,
        ]
      : []),
  ]
}

function valueCode(texts: readonly string[]): string {
  return texts.length === 1 ? formulaCode(texts[0]) : list(texts.map(formulaCode))
}

function coefficient({ coefficients, dim }: Form, name: string): string {
  return valueCode(coefficients[name].slice(0, dim))
}

function conditionCode(form: Form): string[] {
  const { unknown, kinds } = infoOf(form)
  const walls = form.walls.slice(0, 2 * form.dim).map((wall, index) => {
    return {
      kind: wall.kind,
      name: WALLS[index],
      axis: index >> 1,
      values: wall.values.slice(0, valueCount(form, wall)),
    }
  })
  const named = (kind: WallKind): string[] => walls.filter((wall) => wall.kind === kind).map(({ name }) => name)
  const sets = (names: string[]): string => {
    const set = `mesh.walls(${quoted(names)})`
    return form.system === 'Stokes' ? list(Array<string>(form.dim).fill(set)) : set
  }

  const values = walls
    .filter(({ kind }) => kind === 'fixed')
    .map(({ name, axis, values }) => {
      // Where a moving wall meets one that stands still, the still one has the corner, so that nothing leaks there.
      const still = walls.filter(
        (other) =>
          other.axis !== axis &&
          (other.kind === 'noSlip' || (other.kind === 'freeSlip' && !isZero(values[other.axis]))),
      )
      const corners = still.length > 0 ? `.difference(mesh.walls(${quoted(still.map((other) => other.name))}))` : ''
      return bracketed(`${unknown}.set(`, [valueCode(values), `mesh.walls('${name}')${corners}`], ')')
    })
  const held = form.system === 'Stokes' ? [...named('noSlip'), ...named('fixed')] : named('fixed')
  const conditions = [
    ...(named('freeSlip').length > 0 ? [`freeSlip(velocity, ${quoted(named('freeSlip'))})`] : []),
    ...(held.length === 0
      ? []
      : [
          form.system === 'Stokes'
            ? `noSlip(velocity, ${quoted(held)})`
            : `new DirichletCondition(${unknown}, ${sets(held)})`,
        ]),
    ...walls
      .filter(({ kind }) => kind === 'flux')
      .map(({ name, values }) => `new NeumannCondition(${unknown}, ${sets([name])}, ${valueCode(values)})`),
  ]
  return [
    ...(values.length > 0 ? ['// A fixed wall keeps the values that the variable has there.', ...values] : []),
    ...(named('natural').length > 0 ? [`// ${kinds.natural}, by default: ${named('natural').join(', ')}.`] : []),
    bracketed('const conditions = [', conditions, ']'),
  ]
}

function solveCode(form: Form): string[] {
  const { system, dim } = form
  const { unknown, coefficients, label } = infoOf(form)
  const terms = Object.keys(coefficients)
    .filter((name) => name !== 'velocity' && name !== 'start' && !form.coefficients[name].slice(0, dim).every(isZero))
    .map((name) => `${name}: ${coefficient(form, name)}`)
  const variables = {
    SteadyStateHeat: ['temperature'],
    Stokes: ['velocity', 'pressure'],
    SteadyStateDarcyFlow: ['pressure', 'velocity'],
    AdvectionDiffusion: ['phi: temperature', 'velocity'],
  }[system]
  const [value, options] = system === 'Stokes' ? ['fn.norm(velocity)', ", { label: 'speed' }"] : [unknown, '']
  const figure = [
    `const figure = new Figure({ title: '${label.replace(/,.*/, '')}' })`,
    `figure.append(new vis.${dim === 2 ? 'Surface' : 'CrossSection'}(mesh, ${value}${options}))`,
    ...(system === 'SteadyStateHeat' ? [] : ['figure.append(new vis.VectorArrows(mesh, velocity))']),
  ]
  const made = bracketed(`const system = new ${system}({`, [...variables, ...terms, 'conditions'], '})')
  if (system !== 'AdvectionDiffusion') return [made, 'new Solver(system).solve()', '', ...figure, 'figure.show()']
  return [
    made,
    '',
    ...figure,
    '',
    `const endTime = ${showValue(parseNumber(form.endTime))}`,
    'for (let time = 0; time < endTime; ) {',
    '  const dt = Math.min(system.maxDt(), endTime / 50, endTime - time)',
    '  system.integrate(dt)',
    '  time += dt',
    '  figure.show({ time })',
    '  progress(time / endTime)',
    '}',
  ]
}
