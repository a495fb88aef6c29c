import { test } from 'vitest'
import { withArena } from '../../engine/compute/heap'
import { EllipticOperator } from '../../engine/fem/elliptic-operator'
import { Geometry } from '../../engine/fem/geometry'
import { Grid } from '../../engine/fem/grid'
import { gaussRule } from '../../engine/fem/quadrature'
import { Lattice } from '../../engine/linalg/lattice'
import { expectClose, randomNumbers } from '../support/models'

test.each([
  [[7, 5], 1],
  [[7, 5], 2],
  [[5, 3, 3], 1],
  [[5, 3, 3], 3],
])(
  'the kernel for regular linear cells agrees with the general one, on %j with %i components',
  (cellRes, components) => {
    const [regular, general] = [false, true].map((deformed) =>
      withArena((arena) => {
        const random = randomNumbers()
        const [min, max] = [
          [0, -1, 2],
          [3, 0.1, 2.7],
        ].map((corner) => corner.slice(0, cellRes.length))
        const grid = new Grid({ cellRes, order: 1, min, max, periodic: cellRes.map(() => false) })
        if (deformed) grid.deformedCoords = grid.coords
        const lattice = new Lattice(arena, { ...grid, components }, [])
        const rule = gaussRule(grid.dim, 2)
        const coefficient = Float64Array.from({ length: grid.cellCount * rule.count }, random)
        const output = arena.floats(lattice.length)
        const input = arena.copyFloats(output.map(random))
        new EllipticOperator(arena, new Geometry(arena, lattice, grid, rule), coefficient).apply(input, output)
        return output.slice()
      }),
    )
    expectClose(regular, general, 1e-13)
  },
)
