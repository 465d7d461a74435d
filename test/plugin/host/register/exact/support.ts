import modeling from '@jscad/modeling'
import { expect } from 'vitest'
import { checkShape } from '../../../../../core/shapes/validate'
import { enforceSoundSolid } from '../../../../../core/solids/sound'
import { register } from '../../../../../plugin/index'
import { edgeRings, unmatchedEdge } from '../../../../../core/tessellate/mesh'
import { solidMesh } from '../../../../../core/tessellate/solidMesh'

export const plain = modeling

/** An exact JSCAD, and the warnings that it has given. */
export function exactJscad(options = {}) {
  const warnings = []
  const jscad = register(modeling, {
    exact: true,
    onWarning: (warning) => warnings.push(warning),
    ...options,
  })
  return { jscad, warnings }
}

/** An exact JSCAD that throws at the first warning. */
export const strict = register(modeling, {
  exact: true,
  onWarning: ({ message }) => {
    throw new Error(`inexact: ${message}`)
  },
})

/** Every namespace's functions side by side, as designs import them. */
export const flat = (jscad) => ({
  ...jscad.geometries,
  ...Object.assign(
    {},
    ...[
      'primitives',
      'booleans',
      'colors',
      'expansions',
      'extrusions',
      'hulls',
      'measurements',
      'modifiers',
      'transforms',
    ].map((name) => jscad[name]),
  ),
})

/** How many faces of each kind, such as `'1 cylinder, 2 plane'`. */
export function facesOf(solid) {
  const counts = {}
  for (const { carrier } of solid.faces) counts[carrier.kind] = (counts[carrier.kind] ?? 0) + 1
  return Object.keys(counts)
    .sort()
    .map((kind) => `${counts[kind]} ${kind}`)
    .join(', ')
}

/** A copy that has been through JSON is checked in full, and its mesh is closed. */
export function expectSound(solid) {
  const copy = checkShape('solid', JSON.parse(JSON.stringify(solid)))
  expect(copy.type).toBe('bezierSolid')
  enforceSoundSolid(copy)
  const size = Math.hypot(...strict.measurements.measureDimensions(copy))
  const { triangles, points } = solidMesh(copy, size / 200)
  expect(unmatchedEdge(triangles, edgeRings(triangles, points.length))).toBe(-1)
}

/** The same box, measure and centre of mass as JSCAD's geometry, to within that share of the size. */
export function expectLike(shape, geometry, share) {
  const [ours, theirs] = [strict.measurements, modeling.measurements]
  const size = Math.hypot(...theirs.measureDimensions(geometry))
  const near = (a, b) =>
    a.flat().forEach((value, k) => expect(Math.abs(value - b.flat()[k])).toBeLessThan(share * size))
  near(ours.measureBoundingBox(shape), theirs.measureBoundingBox(geometry))
  if ('points' in geometry) return
  const measure = 'sides' in geometry ? 'measureArea' : 'measureVolume'
  expect(Math.abs(ours[measure](shape) / Math.abs(theirs[measure](geometry)) - 1)).toBeLessThan(share)
  near(ours.measureCenterOfMass(shape), theirs.measureCenterOfMass(geometry))
}
