// The surface on which a face of a solid lies, by the figures that a drawing would give.
import type { Carrier } from '../../../core/shapes/types'
import { unit } from '../../../core/numeric/vectors'
import type { CarrierFacts } from './types'

export function factsOf(carrier: Carrier): CarrierFacts {
  const { kind } = carrier
  if (kind === 'plane' || kind === 'spline') return { kind }
  if (kind === 'extrusion') return { kind, axis: unit(carrier.direction)! }
  const { origin, axis } = carrier
  switch (kind) {
    case 'sphere':
      return { kind, radius: carrier.radius, origin }
    case 'cylinder':
      return { kind, radius: carrier.radius, origin, axis }
    case 'cone':
      return {
        kind,
        halfAngle: Math.atan2(Math.abs(carrier.radii[1] - carrier.radii[0]), carrier.height),
        origin,
        axis,
      }
    case 'torus':
      return { kind, majorRadius: carrier.majorRadius, minorRadius: carrier.minorRadius, origin, axis }
    case 'revolve':
      return { kind, origin, axis }
  }
}
