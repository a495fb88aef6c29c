// The pieces from which stored data is described. A schema is also the source of its type, so the two cannot part.
import { z } from 'zod'

export const float64s = z.custom<Float64Array>((value) => value instanceof Float64Array)
export const float32s = z.custom<Float32Array>((value) => value instanceof Float32Array)
export const int32s = z.custom<Int32Array>((value) => value instanceof Int32Array)
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array)

/** NaN and the infinities too. */
export const anyNumber = z.custom<number>((value) => typeof value === 'number')
export const count = z.int().min(0)
export const pair = z.tuple([z.number(), z.number()])
export const triple = z.tuple([z.number(), z.number(), z.number()])

export const parameterValueSchema = z.union([z.number(), z.boolean(), z.string()])

/** The first fault, as in "wrong at 'cases.0.name' (…)". */
export function describeFault({ issues: [{ path, message }] }: z.ZodError): string {
  return `wrong at '${path.join('.')}' (${message})`
}
