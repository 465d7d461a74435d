import { cachedPerShape } from '../../shapes/cache'
import type { Carrier } from '../../shapes/types'
import { analyticField } from './analytic'
import type { Field } from './field'
import { freeformField } from './freeform'

export const fieldOf = /* @__PURE__ */ cachedPerShape((carrier: Carrier): Field =>
  carrier.kind === 'extrusion' || carrier.kind === 'revolve' || carrier.kind === 'spline'
    ? freeformField(carrier)
    : analyticField(carrier),
)
