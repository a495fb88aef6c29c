import { toFn, type Fn, type FnLike } from '../../function/fn'
import { gridded } from '../../function/gridded'
import { checkInteger, isPlainObject, wrongValue } from '../../support/checks'
import { ModelError } from '../../support/errors'
import { formatValue } from '../../support/format'
import { checkOptions, unknownName } from '../../support/names'
import { arrange } from './gridding'
import { parseNumber, type DecimalMark } from './numbers'
import type { Outline } from './outline'
import type { Row } from './rows'

export interface InterpolateOptions {
  /** Beyond the table's ends: an error, which is the default; the value at the nearest end; or this number. */
  outside?: 'error' | 'clamp' | number
}

const folded = (name: string): string => name.normalize('NFKC').replace(/\s+/g, ' ').toLowerCase()
const bare = (name: string): string => name.replace(/\s*[([].*[)\]]$/, '')
/** From the strictest. T and t may be two columns. */
const MATCHES: ((name: string, asked: string) => boolean)[] = [
  (name, asked) => name === asked,
  (name, asked) => bare(name) === asked,
  (name, asked) => [name, bare(name)].map(folded).includes(folded(asked)),
]

/**
 * Columns of numbers, from `readTable`. A column goes by its name, in any letter case and with or without a unit in
 * brackets; or by its number, counted from 0.
 */
export class Table {
  /** As the header has them. Empty where a column has none. */
  readonly names: readonly string[]
  readonly rowCount: number
  private readonly rows: readonly Row[]

  /** @internal */
  constructor(
    private readonly path: string,
    { names, rows }: Outline,
    private readonly decimal: DecimalMark,
  ) {
    this.names = Object.freeze(names)
    this.rowCount = rows.length
    this.rows = rows
  }

  /** The numbers of one column, in the order of the file. */
  column(column: string | number): Float64Array {
    return this.numbers(this.indexOf(column), false)
  }

  /**
   * A function that is linear between the rows of a profile, or those of a full 2D or 3D grid.
   *
   * @param value a column, or several for a vector
   * @param axes for each of one to three columns, the function at whose value it is read
   * @example geotherm.interpolate('temperature', { depth: fn.expr`-y / 1000` })
   */
  interpolate(
    value: string | number | readonly (string | number)[],
    axes: Readonly<Record<string, FnLike>>,
    options: InterpolateOptions = {},
  ): Fn {
    checkOptions('interpolate', options, ['outside'])
    const { outside = 'error' } = options
    if (typeof outside !== 'number' && outside !== 'error' && outside !== 'clamp') {
      throw wrongValue('outside', "'error', 'clamp' or a number", outside)
    }
    const entries = isPlainObject(axes) ? Object.entries(axes) : []
    if (entries.length < 1 || entries.length > 3) {
      throw wrongValue(
        'The axes of interpolate',
        'an object of one to three columns, as in { depth: fn.expr`-y` }',
        axes,
      )
    }
    const values = [value].flat().map((column) => this.numbers(this.indexOf(column), true))
    if (values.length === 0) throw wrongValue('The value of interpolate', 'at least one column', value)
    const columns = entries.map(([key, position]) => {
      // An object's keys are always text.
      const index = this.indexOf(/^\d+$/.test(key) && !this.names.includes(key) ? Number(key) : key)
      return {
        name: this.nameOf(index),
        values: this.numbers(index, true),
        position: toFn(position, `The axis '${key}'`),
      }
    })
    const { coords, rows } = arrange({
      path: this.path,
      lines: this.rows.map(({ line }) => line),
      axes: columns,
      agree: (a, b) => values.every((column) => column[a] === column[b]),
    })
    return gridded(
      columns.map(({ name, position }, axis) => ({
        label: `In ${this.path}, ${name}`,
        coords: coords[axis],
        position,
      })),
      values.map((column) => Float64Array.from(rows, (row) => column[row])),
      outside,
    )
  }

  /** @internal What console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { names: this.names, rowCount: this.rowCount }
  }

  private indexOf(column: string | number): number {
    const { names, path } = this
    if (typeof column !== 'string') return checkInteger(`A column of ${path}`, column, 0, names.length - 1)
    for (const match of MATCHES) {
      const found = [...names.keys()].filter((index) => match(names[index], column))
      if (found.length === 1) return found[0]
      if (found.length === 0) continue
      const matches = found.map((index) => `${index} ('${names[index]}')`).join(' and ')
      throw new ModelError(
        `In ${path}, '${column}' could be the columns ${matches}. Give the full name, or the number.`,
      )
    }
    if (names.some(Boolean)) {
      const { message } = unknownName('column', column, names)
      throw new ModelError(`In ${path}: ${message} If the names are on another line, give it with { headerLine }.`)
    }
    throw new ModelError(
      `${path} has no column '${column}', as no line above line ${this.rows[0].line} names its ${names.length} columns. ` +
        'Give the number of the column, counted from 0, or that of the header with { headerLine }.',
    )
  }

  private nameOf(index: number): string {
    return this.names[index] ? `'${this.names[index]}'` : `column ${index}`
  }

  private numbers(index: number, finite: boolean): Float64Array {
    return Float64Array.from(this.rows, ({ line, cells }) => {
      const cell = cells[index] ?? ''
      const value = parseNumber(cell, this.decimal)
      if (value !== undefined && (!finite || Number.isFinite(value))) return value
      throw new ModelError(
        `On line ${line} of ${this.path}, ${this.nameOf(index)} is ${cell ? `${formatValue(cell)}, which is no finite number` : 'empty'}. ` +
          'Give it a plain number, or start the line with # to leave it out.',
      )
    })
  }
}
