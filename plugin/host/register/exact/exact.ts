// JSCAD with nothing lost. Each of its functions has an answer in the table below, which is where to start.
//
// An answer tries an exact rule, and leaves the work to JSCAD with a warning if there is none (operation.ts). The rules
// are in primitives.ts, booleans.ts, extrusions.ts, expansions.ts, hulls.ts, paths.ts and unchanged.ts. A design gets
// each result in a wrapper that has JSCAD's fields (wrapper.ts), and that knows how JSCAD would have made it (replay.ts).
import { isRecord } from '../../../../core/numeric/checks'
import { isShape } from '../../../../core/shapes/validate'
import { holdsShape, type HostFunction } from '../host'
import { BOOLEANS, minkowski } from './booleans'
import { EXPANSIONS } from './expansions'
import { EXTRUSIONS } from './extrusions'
import { HULLS } from './hulls'
import type { Answer } from './operation'
import { PATHS } from './paths'
import { kindOf, type Kind } from './polygons'
import { PRIMITIVES } from './primitives'
import { aligning, coloring, keeping, mapShapes, measuring, moving } from './unchanged'
import { FACETED, isFaceted, lentGeometry, shapeOf, wrap, type ExactHost } from './wrapper'

/** By function name; `others` is for every function that is not named. */
type Answers = Partial<Record<string, Answer>>

/** For a function that hands out points, sides or polygons. */
const reading: Answer = ({ original, registered, warn }, all) => {
  // `map` passes the whole array as well.
  const args = all.slice(0, original.length || undefined)
  if (!holdsShape(args)) return original(...all)
  const losesCurves = args.flat(Infinity).some(isFaceted)
  const result = registered(...(mapShapes(args, lentGeometry) as unknown[]))
  if (losesCurves) warn(FACETED)
  return result
}

const geometryOf = (kind: Kind): Answers => ({
  isA: ({ original }, [value]) => (isShape(value) ? kindOf(value) === kind : original(value)),
  clone: keeping(false, false),
  transform: (call, [matrix, item]) =>
    isShape(item)
      ? moving({ ...call, original: call.host.modeling.transforms.transform as HostFunction }, [matrix, item])
      : call.original(matrix, item),
  validate: ({ original }, [item]) =>
    kindOf(item) === kind && isShape(item) ? void shapeOf(item) : original(item),
  others: reading,
})

const sameType: Answer = ({ host, original }, [items]) =>
  original(mapShapes(items, (item) => host.modeling.geometries[kindOf(item)!].create()))

const ANSWERS: Partial<Record<string, Answers>> = {
  booleans: { ...BOOLEANS, others: reading },
  colors: { colorize: coloring },
  expansions: { ...EXPANSIONS, others: reading },
  extrusions: { ...EXTRUSIONS, others: reading },
  'extrusions.slice': { isA: undefined, others: reading },
  // A region has no direction to reverse.
  'geometries.geom2': { ...geometryOf('geom2'), reverse: keeping(false, false) },
  'geometries.geom3': geometryOf('geom3'),
  'geometries.path2': { ...geometryOf('path2'), ...PATHS },
  'geometries.poly2': { others: reading },
  'geometries.poly3': { isA: undefined, others: reading },
  hulls: HULLS,
  measurements: { others: measuring },
  minkowski: { others: minkowski },
  modifiers: {
    generalize: keeping(true, true),
    snap: keeping(false, true),
    retessellate: keeping(false, false),
    others: reading,
  },
  primitives: PRIMITIVES,
  transforms: {
    align: aligning,
    center: aligning,
    centerX: aligning,
    centerY: aligning,
    centerZ: aligning,
    others: moving,
  },
  utils: { areAllShapesTheSameType: sameType },
}

type Tree = Record<string, unknown>

function answering(
  host: ExactHost,
  path: string,
  name: string,
  original: HostFunction,
  registered: HostFunction,
): HostFunction {
  const answers = ANSWERS[path] ?? {}
  const answer = Object.hasOwn(answers, name) ? answers[name] : answers.others
  if (!answer) return registered
  const shown = path.includes('.') ? `${path.split('.')[1]}.${name}` : name
  const entry: HostFunction = (...args) =>
    answer({ host, original, registered, warn: (cause) => host.warn(shown, cause, entry) }, args)
  return Object.defineProperties(entry, { name: { value: name }, length: { value: original.length } })
}

/** A copy of the `registered` namespace at `path` whose functions stay exact, or warn. `source` is JSCAD's own. */
export function exactNamespace(host: ExactHost, source: object, registered: Tree, path = ''): Tree {
  const entries = Object.entries(registered).map(([name, value]): [string, unknown] => {
    const original = (source as Tree)[name]
    if (typeof value === 'function')
      return [name, answering(host, path, name, original as HostFunction, value as HostFunction)]
    const inner = path ? `${path}.${name}` : name
    const holdsAnswers = Object.keys(ANSWERS).some((key) => `${key}.`.startsWith(`${inner}.`))
    return [
      name,
      holdsAnswers && isRecord(value) ? exactNamespace(host, original as object, value, inner) : value,
    ]
  })
  return Object.fromEntries(entries)
}

/** The plugin's own functions, with the shapes that they return in wrappers too. */
export const wrapping = (host: ExactHost, functions: Record<string, HostFunction>): Tree =>
  Object.fromEntries(
    Object.entries(functions).map(([name, operation]): [string, HostFunction] => [
      name,
      (...args) => mapShapes(operation(...args), (item) => wrap(host, shapeOf(item))),
    ]),
  )
