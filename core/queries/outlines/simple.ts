// The refusal of regions whose outlines cross. Whatever fills a region asks here first, and a region is searched once.
import { pointOn } from '../../curves/edit'
import { RationalError } from '../../numeric/errors'
import { showPoint } from '../../numeric/vectors'
import { makeRegion } from '../../shapes/make'
import { asPath } from '../../shapes/parts'
import { knownAs, simplicityOf } from '../../shapes/simplicity'
import type { BezierRegion, CurveShape, Shape } from '../../shapes/types'
import { crossingsOf, type Crossing } from './crossings'

/** `prefix` goes before `paths` in the message. */
export function refuseCrossings(prefix: string, region: BezierRegion, [first, ...more]: Crossing[]): never {
  const { kind, a, b } = first
  const other = a.path === b.path ? 'itself' : `${prefix}paths[${b.path}]`
  const point = showPoint(pointOn(region.paths[a.path!].segments[a.index], a.t))
  const fault = kind === 'crossing' ? `crosses ${other} at ${point}` : `runs along ${other} from ${point}`
  const count = more.length > 0 ? ` (and in ${more.length} more ${more.length > 1 ? 'places' : 'place'})` : ''
  const hint = a.path === b.path ? '' : '; make a region of each, and use union or subtract'
  throw new RationalError('invalid-shape', `${prefix}paths[${a.path}] ${fault}${count}${hint}`)
}

/** Refuses a region whose paths cross. `prefix` goes before `paths` in the message. */
export function enforceSimple(prefix: string, region: BezierRegion): void {
  if (simplicityOf(region) === 'simple') return
  const crossings = crossingsOf(region)
  if (crossings.length > 0) refuseCrossings(prefix, region, crossings)
  knownAs('simple', region)
}

/** Visits the shape if it is a region, and its caps if it is a surface, unless they are known to have one inside. */
export function forEachUncheckedRegion(
  prefix: string,
  shape: Shape,
  visit: (prefix: string, region: BezierRegion) => void,
): void {
  if (shape.type === 'bezierRegion' && !simplicityOf(shape)) visit(prefix, shape)
  if (shape.type === 'bezierSurface')
    shape.caps.forEach((cap, k) => forEachUncheckedRegion(`${prefix}caps[${k}].`, cap, visit))
}

/** Refuses a region, or a surface with a cap, whose paths cross. Any other shape passes. */
export const enforceSimpleRegions = (name: string, shape: Shape): void =>
  forEachUncheckedRegion(`${name}.`, shape, enforceSimple)

/** Refuses a region, or a closed planar path, that crosses itself, where it is to be filled. */
export function enforceFillable(name: string, shape: CurveShape): void {
  if (shape.type === 'bezierRegion') return enforceSimpleRegions(name, shape)
  const path = asPath(shape)
  const crossing = crossingsOf(makeRegion([path])).find(({ kind }) => kind === 'crossing')
  if (!crossing) return
  const point = showPoint(pointOn(path.segments[crossing.a.index], crossing.a.t))
  throw new RationalError('invalid-shape', `${name} crosses itself at ${point}, so it has no one inside`)
}
