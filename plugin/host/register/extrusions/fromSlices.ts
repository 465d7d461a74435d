// `extrudeFromSlices` with an exact base, or with a callback that returns exact outlines. The slices are gathered
// first. The host joins those that it can; sections.ts and loft.ts join the others.
import type { Geom2, Geom3, Poly3 } from '@jscad/modeling/src/geometries/types.js'
import type { Slice } from '@jscad/modeling/src/operations/extrusions/slice/index.js'
import { isRecord } from '../../../../core/numeric/checks'
import { RationalError, withContext } from '../../../../core/numeric/errors'
import { inDimension } from '../../../../core/numeric/vectors'
import { segmentsOf, startOf } from '../../../../core/shapes/parts'
import type { CurveShape } from '../../../../core/shapes/types'
import { checkCurveShape, isShape } from '../../../../core/shapes/validate'
import { replaceShapes, type Adapter, type Host, type HostFunction } from '../host'
import { asSlice } from '../slices'
import { asGeom2, level, tessellating, type Conversion } from '../tessellation'
import { attempt, facingOutward, isClosed, polygonsOf, reversed, solidOf, type Polygon } from './closed'
import { fillEdges, loft, refuseCap } from './loft'
import { areOpposed, normalOf, sectionOf, turnedRound, type Section } from './sections'

const NAME = 'extrudeFromSlices'

interface Gathered {
  index: number
  slice: Slice
  /** What the slice was made from, if that was exact. */
  shape?: CurveShape
}

interface Ends {
  capStart: boolean
  capEnd: boolean
  /** Whether the last slice is joined to the first. */
  isLoop: boolean
}

function sectionsOf(gathered: readonly Gathered[]): Section[] {
  return gathered.map(({ index, slice: { edges }, shape }) => {
    if (!edges.flat(2).every(Number.isFinite)) {
      throw new RationalError('invalid-shape', `slice ${index} has a coordinate that is not finite`)
    }
    const corners = shape ? segmentsOf(shape).map((segment) => inDimension(startOf(segment), 3)) : []
    return sectionOf(index, edges, corners)
  })
}

/** Each turns as the one before it does. */
function aligned(sections: readonly Section[]): Section[] {
  const result = [sections[0]]
  for (const section of sections.slice(1)) {
    result.push(areOpposed(result[result.length - 1], section) ? turnedRound(section) : section)
  }
  return result
}

function join(host: Host, gathered: readonly Gathered[], ends: Ends, byHost: () => Geom3): Geom3 {
  const { capStart, capEnd, isLoop } = ends
  // Open slices make a sheet, which only the host can join.
  const mayBeSheet = !capStart && !capEnd && gathered.every(({ shape }) => !shape)
  const given = mayBeSheet ? attempt(() => sectionsOf(gathered)) : sectionsOf(gathered)
  if (!given) return byHost()
  const sections = aligned(given)
  const [first, last] = [gathered[0].slice, gathered[gathered.length - 1].slice]
  const areAlike = gathered.every(
    ({ slice }, k) => slice.edges.length === first.edges.length && sections[k] === given[k],
  )
  const solid = areAlike && attempt(byHost)
  const uncapped = isLoop
    ? []
    : [...(capStart ? [] : first.edges.map(reversed)), ...(capEnd ? [] : last.edges)]
  if (solid && isClosed(polygonsOf(solid), uncapped)) return solid
  if (isLoop && sections.length > 2 && host.modeling.extrusions.slice.equals(first, last)) sections.pop()
  return solidOf(host, loft(isLoop ? [...sections, sections[0]] : sections, capStart, capEnd))
}

export function lofting(host: Host, original: HostFunction): HostFunction {
  const convert = (value: unknown, conversion: Conversion): unknown =>
    withContext(NAME, () => replaceShapes(value, (shape) => conversion(host, shape)))
  const { extrusions, geometries, maths } = host.modeling

  /** The host's default callback. */
  const unitRise = (progress: number, _: number, base: Geom2): Slice | null => {
    if (progress !== 0 && progress !== 1) return null
    const rise = maths.mat4.fromTranslation(maths.mat4.create(), [0, 0, progress])
    return extrusions.slice.transform(rise, extrusions.slice.fromSides(geometries.geom2.toSides(base)))
  }

  return function extrudeFromSlices(given, base) {
    const hostBase = convert(base, level(asGeom2))
    const options = isRecord(given) ? given : {}
    const generate = options.callback ?? (isShape(base) ? unitRise : undefined)
    if (typeof generate !== 'function') return original(given, hostBase)

    // The host calls back as it always does, but is handed nothing to join.
    const returned: unknown[] = []
    const gathered: Gathered[] = []
    const gather = (progress: number, index: number, repaired: unknown): null => {
      const value = (generate as HostFunction)(progress, index, repaired)
      const slice = (returned[index] = convert(value, asSlice)) as Slice | null
      if (slice)
        gathered.push({ index, slice, shape: isShape(value) ? checkCurveShape('shape', value) : undefined })
      return null
    }
    original({ ...options, capStart: false, capEnd: false, close: false, callback: gather }, hostBase)
    const byHost = (): Geom3 =>
      original(
        { ...options, repair: false, callback: (_: number, index: number) => returned[index] },
        hostBase,
      ) as Geom3

    const hasExactSlice = gathered.some(({ shape }) => shape)
    const areSlices = gathered.every(({ slice }) => extrusions.slice.isA(slice) && slice.edges.length > 0)
    if (!(hasExactSlice || isShape(base)) || !areSlices || gathered.length < 2) return byHost()
    // As in the host, an option that is there but undefined is false.
    const asked = { capStart: true, capEnd: true, close: false, ...options }
    const [capStart, capEnd] = [Boolean(asked.capStart), Boolean(asked.capEnd)]
    const isLoop = Boolean(asked.close) && !capStart && !capEnd
    const solid = withContext(NAME, () => join(host, gathered, { capStart, capEnd, isLoop }, byHost))
    // The direction of a region's paths means nothing, so it must not turn a closed solid inside out.
    return hasExactSlice && ((capStart && capEnd) || isLoop) ? facingOutward(host, solid) : solid
  }
}

/** `slice.toPolygons`, which makes the host's caps. */
export const filling: Adapter = (host, original, args) => {
  if (!isShape(args[0])) return tessellating(asSlice)(host, original, args)
  const slice = replaceShapes(args[0], (shape) => asSlice(host, shape)) as Slice
  if (slice.edges.length === 0) return original(slice)
  const given = attempt(() => original(slice) as Poly3[])
  const triangles = given?.map(({ vertices }): Polygon => vertices)
  if (triangles && isClosed(triangles, slice.edges.map(reversed))) return given
  const own = fillEdges(slice.edges, normalOf(sectionOf(0, slice.edges, []))) ?? refuseCap('shape')
  return solidOf(host, own).polygons
}
