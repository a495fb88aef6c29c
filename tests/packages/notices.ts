import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'

/** Words from the notices that each part must carry: those that reach it in an unusual way. */
export const NOTICES = {
  engine: ['Bitstream'],
  hdf5: ['National Institute of', 'The HDF Group'],
  interface: ['Kitware', 'microsoft/TypeScript', 'Cure53', 'David Bau'],
}

export function expectNotices(path: string, holders: string[]) {
  const text = readFileSync(path, 'utf8')
  expect(
    holders.filter((holder) => !text.includes(holder)),
    `missing from ${path}`,
  ).toEqual([])
}
