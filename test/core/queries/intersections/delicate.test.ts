// Seeded sweeps found these; the two routes, which share no search, vouch for each other.
import { expect, it } from 'vitest'
import { intersections, raycast, selfIntersections } from '../../../../core/index'
import { expectNear } from '../../../support/random'
import cases from './delicate.json'

it.each(cases)('finds $name', ({ kinds, a, b, surface, ...options }) => {
  const [auto, mrep] = ['auto', 'mrep'].map((method) => {
    if (surface) return raycast({ ...options, method }, surface)
    return (b ? intersections({ ...options, method }, a, b) : selfIntersections({ method }, a)).points
  })
  for (const hits of [auto, mrep]) expect(hits.map(({ kind }) => kind)).toEqual(kinds)
  expectNear(...[auto, mrep].map((hits) => hits.map(({ point }) => point)), 1e-6)
})
