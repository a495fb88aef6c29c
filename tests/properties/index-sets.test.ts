import { CartesianMesh } from 'diapir'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { check } from './check'

test('index sets do what plain sets do', () => {
  const resolution = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 2, maxLength: 3 })
  const picks = fc.array(fc.nat(), { maxLength: 150, size: 'max' })
  check(200, resolution, picks, picks, picks, (elementRes, ...picked) => {
    const mesh = new CartesianMesh({ elementRes })
    const [inA, inB, removed] = picked.map((numbers) => new Set(numbers.map((number) => number % mesh.nodeCount)))
    const [a, b] = [inA, inB].map((nodes) => [...nodes].reduce((set, node) => set.add(node), mesh.specialSets.Empty))
    const all = [...Array(mesh.nodeCount).keys()]
    const holdsJust = (set, isMember) => {
      const members = all.filter(isMember)
      expect([[...set], set.size, all.filter((node) => set.has(node))]).toEqual([members, members.length, members])
    }
    holdsJust(a.union(b), (node) => inA.has(node) || inB.has(node))
    holdsJust(a.intersection(b), (node) => inA.has(node) && inB.has(node))
    holdsJust(a.difference(b), (node) => inA.has(node) && !inB.has(node))
    holdsJust(a.inverse(), (node) => !inA.has(node))
    holdsJust(
      [...removed].reduce((set, node) => set.remove(node), a.copy()),
      (node) => inA.has(node) && !removed.has(node),
    )
    holdsJust(a, (node) => inA.has(node))
    expect(a.union(b).inverse().equals(a.inverse().intersection(b.inverse()))).toBe(true)
    expect(a.equals(b)).toBe(all.every((node) => inA.has(node) === inB.has(node)))
  })
})
