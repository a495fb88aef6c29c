// The last time step as a checkpoint keeps it, so that `boundaryFlux` answers after a restart as it did before.
import type { DiffusionState } from '../diffusion/diffusion-state'
import type { System } from '../system'

type SavedStep = Partial<Record<'diffusivity' | 'mean' | 'residual' | `flux${number}`, Float64Array>>

/** Nothing where the mesh has moved since, as `boundaryFlux` then has no answer. */
export function saveLastStep({ grid }: System, last: DiffusionState | undefined): SavedStep {
  if (!last || last.coords !== grid.deformedCoords) return {}
  const fluxes = Object.fromEntries(last.fluxes.map(({ values }, index) => [`flux${index}`, values]))
  return { diffusivity: last.diffusivity, mean: last.solution, residual: last.residual(), ...fluxes }
}

export function loadLastStep(system: System, saved: SavedStep): DiffusionState | undefined {
  const { grid, rule, boundary, gaussPoints, unknowns } = system
  const { diffusivity, mean, residual } = saved
  if (!diffusivity || !mean || !residual || diffusivity.length !== grid.cellCount * rule.count) return undefined
  return {
    space: unknowns[0].field.space,
    rule,
    coords: grid.deformedCoords,
    diffusivity,
    bodyForce: undefined,
    fluxes: boundary
      .evaluateFluxes(gaussPoints)
      .map((load, index) => ({ ...load, values: saved[`flux${index}`] ?? load.values })),
    solution: mean,
    residual: () => residual.slice(),
  }
}
