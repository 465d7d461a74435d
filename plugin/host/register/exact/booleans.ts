import { intersect, subtract, union } from '../../../../core/regions/booleans'
import { makeSolid } from '../../../../core/shapes/make'
import type { Shape } from '../../../../core/shapes/types'
import { trusted } from '../../../../core/shapes/validate'
import { bodiesOf } from '../../../../core/solids/bodies'
import { usedBy } from '../../../../core/solids/usedBy'
import { callWithReplaced, type HostFunction } from '../host'
import { asFilled, level } from '../tessellation'
import { commonKind, regionOperand, solidOperand } from './operands'
import { exactOnPolygons, onAll, passedOn, perform, type Answer, type Call, type Rule } from './operation'
import { kindOf } from './polygons'
import { shapeOf } from './wrapper'

type Operate = (...operands: never[]) => Shape

export const combining =
  (operate: Operate): Rule =>
  (host, items) => {
    const kind = commonKind(items, true)
    // JSCAD has no booleans of paths, and returns the first.
    if (kind === 'path2') return shapeOf(items[0])
    const operands = items.map((item) => (kind === 'geom2' ? regionOperand(host, item) : solidOperand(item)))
    return operate(operands as never)
  }

/** The registered function would try the exact boolean again. */
const onMeshes =
  ({ host, original }: Call): HostFunction =>
  (...args) =>
    callWithReplaced(original, args, (shape) => level(asFilled)(host, shape))

const bodies: Rule = (_, [item]) => {
  const solid = solidOperand(item)
  return bodiesOf(solid).bodies.map(({ outer, cavities }) => {
    const faces = [outer, ...cavities].flatMap((shell) => shell.faces.map((face) => solid.faces[face]))
    return trusted(makeSolid(usedBy(solid, faces), solid.color))
  })
}

const scission: Answer = (call, args) => {
  const items = args.flat(Infinity)
  if (items.length === 0) return call.original()
  const results = items.map((item) =>
    kindOf(item) === 'geom3' ? perform(call, bodies, [item]) : passedOn(item),
  )
  return results.length === 1 ? results[0] : results
}

export const minkowski = onAll(() => exactOnPolygons('only the sum of polyhedra has an exact form'))

export const BOOLEANS: Record<string, Answer> = {
  union: onAll(combining(union), onMeshes),
  subtract: onAll(combining(subtract), onMeshes),
  intersect: onAll(combining(intersect), onMeshes),
  scission,
  minkowski,
}
