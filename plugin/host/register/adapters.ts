// What each of the host's functions does with an exact shape.
import { BOOLEANS } from './booleans'
import { EXTRUSIONS } from './extrusions/extrusions'
import { filling, lofting } from './extrusions/fromSlices'
import { adapt, type Adapter, type Host, type HostFunction } from './host'
import { MEASUREMENTS } from './measurements'
import { asPoly2, asPoly3, asSlice } from './slices'
import { aligning, coloring, measuringBoxes, moving } from './standIns'
import {
  asFilled,
  asGeom2,
  asGeom3,
  asOwnKind,
  asPath2,
  hulling,
  level,
  tessellating,
  type Conversion,
} from './tessellation'

/** By function name; `others` is for every function that is not named. */
type Adapters = Partial<Record<string, Adapter>>

const ownKind = tessellating(level(asOwnKind))
const filled = tessellating(level(asFilled))
const solids = tessellating(asGeom3)

/** A few functions of 2D geometry keep its `transforms`, and so its place in space. */
function planeGeometry(convert: Conversion): Adapters {
  const placed = tessellating(convert)
  return {
    clone: placed,
    transform: placed,
    toCompactBinary: placed,
    validate: placed,
    others: tessellating(level(convert)),
  }
}

const ADAPTERS: Partial<Record<string, Adapters>> = {
  booleans: { ...BOOLEANS, minkowski: solids, others: ownKind },
  colors: { colorize: coloring },
  expansions: { others: ownKind },
  extrusions: { ...EXTRUSIONS, others: ownKind },
  'extrusions.slice': { toPolygons: filling, others: tessellating(asSlice) },
  'geometries.geom2': planeGeometry(asGeom2),
  'geometries.geom3': { others: solids },
  'geometries.path2': planeGeometry(asPath2),
  'geometries.poly2': { others: tessellating(level(asPoly2)) },
  'geometries.poly3': { others: tessellating(asPoly3) },
  hulls: { hull: hulling, hullChain: filled },
  measurements: { ...MEASUREMENTS, others: measuringBoxes },
  minkowski: { others: solids },
  modifiers: { generalize: tessellating(asOwnKind), retessellate: solids, others: ownKind },
  transforms: {
    align: aligning,
    center: aligning,
    centerX: aligning,
    centerY: aligning,
    centerZ: aligning,
    others: moving,
  },
}

/** Tests of type, and constructors from plain numbers. */
const TAKES_NO_GEOMETRY = /^(isA$|create$|from[A-Z])/

/** These ignore further arguments, such as the whole array that `map` passes, so those are not tessellated. */
const FIXED_ARITY = /^(geometries|extrusions\.slice)\.|\.retessellate$/

function adaptFunction(host: Host, path: string, name: string, original: HostFunction): HostFunction {
  if (name === 'extrudeFromSlices') return lofting(host, original)
  const adapters = ADAPTERS[path] ?? {}
  // `toString` must not find the one that every object inherits.
  const adapter = Object.hasOwn(adapters, name) ? adapters[name] : adapters.others
  if (!adapter || TAKES_NO_GEOMETRY.test(name)) return original
  const arity = FIXED_ARITY.test(`${path}.${name}`) && original.length > 0 ? original.length : Infinity
  return adapt(host, name, original, (_host, _original, args) =>
    adapter(host, original, args.slice(0, arity)),
  )
}

/** A copy of the namespace at `path` whose functions accept exact shapes. Parts without geometry are shared. */
export function adaptNamespace(host: Host, namespace: object, path = ''): Record<string, unknown> {
  const entries = Object.entries(namespace).map(([name, value]: [string, unknown]): [string, unknown] => {
    if (typeof value === 'function') return [name, adaptFunction(host, path, name, value as HostFunction)]
    const inner = path ? `${path}.${name}` : name
    const holdsAdapters = Object.keys(ADAPTERS).some((key) => `${key}.`.startsWith(`${inner}.`))
    return [name, holdsAdapters && value ? adaptNamespace(host, value, inner) : value]
  })
  return Object.fromEntries(entries)
}
