// An HDF5 file as plain data, and the messages that carry it to and from the library's thread.

export interface Dataset {
  shape: number[]
  values: Float64Array | Int32Array
}

/** As read, any text is a string and any numbers are an array. The other forms choose the type that is written. */
export type Attribute = string | number[] | { fixedText: string } | { integers: number | readonly number[] }

export interface Group {
  attributes: Record<string, Attribute | undefined>
  datasets: Record<string, Dataset | undefined>
  /** A string is an external link to the root of that file. */
  groups: Record<string, Group | string | undefined>
}

/** Reading takes only the datasets of the given names, from the root and the groups in it. */
export type Request = { read: Uint8Array; datasets: readonly string[] } | { write: Group }
export type Reply = { result: Group | Uint8Array } | { failure: string }

/** The states of the word on which the asking thread sleeps. */
export const [STARTING, BUSY, ANSWERED] = [0, 1, 2]
