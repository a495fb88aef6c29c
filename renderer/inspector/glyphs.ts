// Conditions as marks on the mesh.
import type { BoundaryReport } from '../../engine/inspect/model'
import { colourMaps } from '../../engine/picture/colour-maps'
import type { Point3 } from '../../engine/picture/frame'
import type { Mark, Palette } from '../../engine/picture/marks'
import { dot, type Pixel, type Projection } from '../../engine/picture/projection'
import { arrowShape } from '../../engine/picture/scene/arrows'
import { formatQuantity } from '../../engine/picture/ticks'
import { AXES } from '../../engine/support/format'
import type { Nodes } from './nodes'
import { describeSpan, type Vocabulary } from './wording'

/** They show on both themes, and to readers who confuse red and green. Shapes differ too. */
const COLOURS = {
  x: '#e0730b',
  y: '#2b83d6',
  z: '#0fa67d',
  flux: '#b45fd0',
  periodic: '#12a5b0',
  conflict: '#f02d2d',
  chosen: '#f2b705',
}
const LONGEST_ARROW = 26

/** One kind of glyph: its marks, and its entry in the key, around the origin. */
export interface Glyphs {
  name: string
  marks: Mark[]
  sample: Mark[]
}

const shifted = (shape: readonly Pixel[], [x, y]: Pixel, [cos, sin]: Pixel = [1, 0]): Pixel[] =>
  shape.map(([along, across]) => [x + along * cos - across * sin, y + along * sin + across * cos])
const ring = (radius: number): Pixel[] =>
  Array.from({ length: 13 }, (_, step) => [
    radius * Math.cos((step * Math.PI) / 6),
    radius * Math.sin((step * Math.PI) / 6),
  ])

/** A support whose tip is at the node; a diamond for z, which may point at the viewer. */
const SUPPORT: Pixel[] = [
  [0, 0],
  [-8, -4],
  [-8, 4],
]
const DIAMOND: Pixel[] = [
  [-4, 0],
  [0, -4],
  [4, 0],
  [0, 4],
]
const CROSS: Pixel[][] = [
  [
    [-4, -4],
    [4, 4],
  ],
  [
    [-4, 4],
    [4, -4],
  ],
]

export class GlyphPainter {
  /** Whether some nodes went unmarked for lack of room. */
  thinned = false
  private readonly gap: number
  /** Along each direction, every so many nodes are about a gap apart. */
  private readonly strides: number[]

  constructor(
    private readonly nodes: Nodes,
    private readonly projection: Projection,
    private readonly palette: Palette,
  ) {
    const { min, max } = nodes.mesh.bounds
    this.gap = nodes.mesh.dim === 2 ? 12 : 28
    this.strides = nodes.counts.map((count, axis) => {
      const pixels = ((max[axis] - min[axis]) / projection.space.unit) * projection.scale
      return count > 1 ? Math.ceil((this.gap * (count - 1)) / pixels) : 1
    })
  }

  conditions(boundary: BoundaryReport, words: Vocabulary): Glyphs[] {
    const fixed =
      boundary.held.length === 1 ? this.fixedValues(boundary) : [...this.supports(boundary), ...this.motions(boundary)]
    const spots = boundary.conflicts.flatMap(({ nodes }) => this.spread(nodes, true))
    const crosses = (at: Pixel[]): Mark[] => {
      const paths = at.flatMap((pixel) => CROSS.map((line) => shifted(line, pixel)))
      return [
        { kind: 'lines', paths, colour: this.palette.paper, width: 5 },
        { kind: 'lines', paths, colour: COLOURS.conflict, width: 2.4 },
      ]
    }
    const conflicts =
      spots.length > 0
        ? [{ name: 'conflict', marks: crosses(spots.map(({ pixel }) => pixel)), sample: crosses([[0, 0]]) }]
        : []
    return [...fixed, ...this.loads(boundary, words), ...conflicts]
  }

  /** Beads on the walls that are one. */
  periodicWalls(): Glyphs[] {
    const { nodes, projection } = this
    const walls = nodes.mesh.periodic.flatMap((periodic, axis) => (periodic ? [2 * axis, 2 * axis + 1] : []))
    const beads = (at: Pixel[]): Mark[] => [
      { kind: 'lines', paths: at.map((pixel) => shifted(ring(3), pixel)), colour: COLOURS.periodic, width: 1.5 },
    ]
    const spots = walls
      .filter((wall) => nodes.faces(wall, projection))
      .flatMap((wall) => this.spread(nodes.onWall(wall)))
    const axes = AXES.filter((_, axis) => nodes.mesh.periodic[axis]).join(', ')
    return walls.length > 0
      ? [{ name: `periodic in ${axes}`, marks: beads(spots.map(({ pixel }) => pixel)), sample: beads([[0, 0]]) }]
      : []
  }

  highlight(chosen: Iterable<number>): Mark {
    return {
      kind: 'shapes',
      paths: this.spread(chosen, true).map(({ pixel }) => shifted(ring(7.5), pixel)),
      colour: `${COLOURS.chosen}99`,
    }
  }

  /** Dots, from blue for the least value to red for the greatest. */
  private fixedValues({ held: [{ nodes, values }] }: BoundaryReport): Glyphs[] {
    if (nodes.length === 0) return []
    const map = colourMaps.coolwarm
    const finite = values.filter(Number.isFinite)
    const [low, high] = [
      finite.reduce((a, b) => Math.min(a, b), Infinity),
      finite.reduce((a, b) => Math.max(a, b), -Infinity),
    ]
    const stopOf = (value: number): number =>
      high > low ? Math.round(((value - low) / (high - low)) * (map.length - 1)) : 0
    const dots = (spots: { pixel: Pixel; stop: number }[]): Mark[] => [
      { kind: 'shapes', paths: spots.map(({ pixel }) => shifted(ring(4.5), pixel)), colour: this.palette.ink },
      ...map.map((colour, stop): Mark => ({
        kind: 'shapes',
        paths: spots.filter((spot) => spot.stop === stop).map(({ pixel }) => shifted(ring(3.7), pixel)),
        colour,
      })),
    ]
    const sample =
      high > low
        ? [-5, 5].map((x) => ({ pixel: [x, 0] as Pixel, stop: stopOf(x < 0 ? low : high) }))
        : [{ pixel: [0, 0] as Pixel, stop: 0 }]
    const spots = this.spread(nodes).map(({ pixel, index }) => ({ pixel, stop: stopOf(values[index]) }))
    return [
      {
        name: `fixed at ${describeSpan(finite.length > 0 ? [low, high] : [NaN, NaN])}`,
        marks: dots(spots),
        sample: dots(sample),
      },
    ]
  }

  private supports({ held }: BoundaryReport): Glyphs[] {
    return held.flatMap(({ nodes }, axis) => {
      if (nodes.length === 0) return []
      const shapes = (paths: Pixel[][]): Mark[] => [{ kind: 'shapes', paths, colour: COLOURS[AXES[axis]] }]
      const along = this.onScreen(AXES.map((_, other) => Number(other === axis)) as Point3)
      const paths = this.spread(nodes).map(({ pixel, index }) => {
        // It stands outside the wall that it supports.
        const sense = (this.nodes.wallsAt(nodes[index]).includes(2 * axis + 1) ? -1 : 1) / (Math.hypot(...along) || 1)
        return axis === 2
          ? shifted(DIAMOND, pixel)
          : shifted(SUPPORT, pixel, [along[0] * sense || (along[1] ? 0 : 1), along[1] * sense])
      })
      const sample = [shifted(SUPPORT, [4, 0]), shifted(SUPPORT, [0, -4], [0, -1]), DIAMOND][axis]
      return { name: `${AXES[axis]} fixed`, marks: shapes(paths), sample: shapes([sample]) }
    })
  }

  /** Where a velocity is fixed at something other than zero. */
  private motions({ held }: BoundaryReport): Glyphs[] {
    const vectors = new Map<number, Point3>()
    for (const [axis, { nodes, values }] of held.entries()) {
      for (const [index, node] of nodes.entries()) {
        if (!values[index] || !Number.isFinite(values[index])) continue
        vectors.set(node, Object.assign(vectors.get(node) ?? ([0, 0, 0] as Point3), { [axis]: values[index] }))
      }
    }
    const [moving, all] = [[...vectors.keys()], [...vectors.values()]]
    const spots = this.spread(moving, false, 2).map(({ pixel, index }) => ({
      pixel,
      vector: all[index],
      wall: this.nodes
        .wallsAt(moving[index])
        .sort((a, b) => Math.abs(all[index][b >> 1]) - Math.abs(all[index][a >> 1]))[0],
    }))
    return this.arrows('fixed velocity', all, spots, this.palette.ink)
  }

  private loads({ walls }: BoundaryReport, words: Vocabulary): Glyphs[] {
    const { projection } = this
    const faces = walls
      .flatMap(({ loads: { middles, vectors } }, wall) =>
        Array.from({ length: middles.length / 3 }, (_, face) => ({
          wall,
          pixel: projection.toPixel(projection.space.point(middles, face)),
          vector: [...vectors.subarray(3 * face, 3 * face + 3)] as Point3,
        })),
      )
      .filter(({ vector }) => vector.every(Number.isFinite))
    const spots = this.apart(
      faces.filter(({ wall }) => this.nodes.faces(wall, projection)),
      1.5 * this.gap,
    )
    return this.arrows(
      words.flux.split(' ')[0],
      faces.map(({ vector }) => vector),
      spots,
      COLOURS.flux,
    )
  }

  /** Outside the wall: one that points in ends there, and any other starts there. */
  private arrows(
    name: string,
    all: Point3[],
    spots: { pixel: Pixel; vector: Point3; wall?: number }[],
    colour: string,
  ): Glyphs[] {
    const largest = all.reduce((most, vector) => Math.max(most, Math.hypot(...vector)), 0)
    if (largest === 0) return []
    const paths = spots.flatMap(({ pixel, vector, wall }) => {
      const [dx, dy] = this.onScreen(vector)
      const length = Math.max((LONGEST_ARROW * Math.hypot(dx, dy)) / largest, 6)
      const direction: Pixel = [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)]
      if (Number.isNaN(direction[0])) return []
      const normal = AXES.map((_, axis) =>
        wall !== undefined && axis === wall >> 1 ? (wall % 2 ? 1 : -1) : 0,
      ) as Point3
      const outward = dot(vector, normal) / Math.hypot(...vector)
      const lead = Math.abs(outward) < 0.3 ? 0 : (Math.sign(outward) * length) / 2
      const clearance = this.onScreen(normal).map((part) => part * (lead === 0 ? 13 : 3))
      const middle = pixel.map((part, k) => part + lead * direction[k] + clearance[k]) as Pixel
      return arrowShape(length, 0.15).map((shape) => shifted(shape, middle, direction))
    })
    return [
      {
        name: `${name}, up to ${formatQuantity(largest)}`,
        marks: [{ kind: 'shapes', paths, colour }],
        sample: [{ kind: 'shapes', paths: arrowShape(18, 0.15), colour }],
      },
    ]
  }

  private onScreen(vector: Point3): Pixel {
    return [dot(vector, this.projection.right), -dot(vector, this.projection.up)]
  }

  /** As many of the nodes as have room: an even pattern first, and then any that it would leave unmarked. */
  private spread(chosen: Iterable<number>, hiddenToo = false, sparseness = 1): { pixel: Pixel; index: number }[] {
    const { nodes, projection, strides } = this
    const spots = Array.from(chosen, (node, index) => ({ node, index }))
      .filter(({ node }) => hiddenToo || nodes.inSight(node, projection))
      .map(({ node, index }) => ({
        index,
        pixel: nodes.pixel(node, projection),
        even: nodes
          .indices(node)
          .every((place, axis) => place % (sparseness * strides[axis]) === 0 || place === nodes.counts[axis] - 1),
      }))
    const spacing = sparseness * Math.max(...strides.map((stride) => (stride > 1 ? 2 : 0))) * this.gap
    return this.apart(
      [...spots.filter(({ even }) => even), ...spots.filter(({ even }) => !even)],
      spacing,
      ({ even }) => (even ? 0.6 * this.gap : undefined),
    )
  }

  /** Those in the plot that keep their distance from the ones before. */
  private apart<Spot extends { pixel: Pixel }>(
    spots: Spot[],
    room: number,
    ownRoom?: (spot: Spot) => number | undefined,
  ): Spot[] {
    const { left, top, width, height } = this.projection.plot
    const size = Math.max(room, this.gap)
    const taken = new Map<number, Pixel[]>()
    const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => 4096 * row + column))
    return spots.filter((spot) => {
      const [x, y] = spot.pixel
      if (x < left || x > left + width || y < top || y > top + height) return false
      const [box, needed] = [4096 * Math.floor(y / size) + Math.floor(x / size), ownRoom?.(spot) ?? room]
      const crowded = around.some((offset) =>
        taken.get(box + offset)?.some((other) => Math.hypot(other[0] - x, other[1] - y) < needed),
      )
      if (crowded) this.thinned = true
      else taken.set(box, [...(taken.get(box) ?? []), spot.pixel])
      return !crowded
    })
  }
}
