// What a file paints: the union of an SVG's filled elements, each by its own rule, and of a DXF's hatches. Colours
// make no difference, so whatever a browser would show otherwise is reported.
import { signedArea } from '../../../core/curves/area'
import { tightBox } from '../../../core/curves/bounds'
import { curveLength } from '../../../core/curves/arcLength'
import { pointOn } from '../../../core/curves/edit'
import { boxAround, padBox } from '../../../core/numeric/boxes'
import { RationalError } from '../../../core/numeric/errors'
import { defaultTolerance, GOLDEN_SECTIONS } from '../../../core/numeric/tolerances'
import type { Vector } from '../../../core/numeric/vectors'
import { fillLoops } from '../../../core/regions/fill'
import { closedByLine } from '../../../core/regions/fillPaths'
import { boxOfLoops, LoopIndex, loopsOf, type Loops } from '../../../core/regions/loops'
import { isSliver } from '../../../core/regions/slivers'
import { withColor } from '../../../core/shapes/make'
import { dimensionOf, pathsOf, segmentsOf } from '../../../core/shapes/parts'
import type { BezierPath, BezierRegion } from '../../../core/shapes/types'
import { BoxTree } from '../../../core/spatial/boxTree'
import { counted } from '../../wording'
import { countEffects } from '../artwork'
import { groupBy, type Artwork, type Entity, type Hatch } from '../drawing'
import { CLIPPING, isNearlyWhite, type Fill } from '../paint'
import { holds } from '../svg/holes'
import { commonPlane } from './plane'
import { listPlaces, Report } from './report'

export const KEEPS: Record<Fill['rule'], (winding: number) => boolean> = {
  nonzero: (winding) => winding !== 0,
  evenodd: (winding) => winding % 2 !== 0,
}

/** An SVG element or a hatch. */
interface Area {
  paths: readonly BezierPath[]
  rule: Fill['rule']
  isWhite: boolean
}

/** Pieces of several outlines make one, so a colour is kept only if all the `sources` have it. */
export function inOneColor(loops: Loops, sources: readonly BezierPath[]): Loops {
  const color = sources[0]?.color
  const isShared = sources.every((path) => String(path.color) === String(color))
  return isShared ? loops.map((loop) => withColor(loop, color)) : loops
}

/** In the order of painting. */
function filledElements(entities: readonly Entity[]): Area[] {
  const filled = entities.filter(({ paint }) => paint?.fill)
  return [...groupBy(filled, ({ paint }) => String(paint!.element)).values()].map((members) => {
    const { rule, color } = members[0].paint!.fill!
    const paths = members.flatMap(({ shape, color: own }) =>
      pathsOf(shape).map((path) => withColor(closedByLine(path), own ?? undefined)),
    )
    return { paths, rule, isWhite: isNearlyWhite(color) }
  })
}

const areaOfHatch = ({ boundaries, color }: Hatch): Area => ({
  paths: boundaries.map((path) => withColor(closedByLine(path), color ?? undefined)),
  rule: 'evenodd',
  // White is the colour that CAD programs draw in.
  isWhite: false,
})

/** So many segments of an area, spread along it, are tried for lying on another. */
const PROBES = 16

/** Where a white area lies on a darker one, and where a darker one lies on a white one. */
function whiteOverlaps(areas: readonly Area[], fills: readonly Loops[]): Record<'over' | 'under', Vector[]> {
  const found = { over: [] as Vector[], under: [] as Vector[] }
  if (areas.every(({ isWhite }) => isWhite === areas[0].isWhite)) return found
  const boxes = fills.map(boxOfLoops)
  const shown = [...fills.keys()].filter((k) => fills[k].length > 0)
  const tree = new BoxTree(shown.map((k) => boxes[k]))
  const indexes = fills.map((loops) => new LoopIndex(loops))
  for (const k of shown) {
    const segments = fills[k].flatMap(segmentsOf)
    const stride = Math.ceil(segments.length / PROBES)
    const isOnOther = (point: Vector): boolean =>
      tree.overlapping(boxAround([point])).some((rank) => {
        const other = shown[rank]
        return (
          other < k &&
          areas[other].isWhite !== areas[k].isWhite &&
          indexes[other].contains(point, defaultTolerance(boxes[other]))
        )
      })
    const place = segments
      .flatMap((segment, j) => (j % stride ? [] : [pointOn(segment, GOLDEN_SECTIONS[0])]))
      .find(isOnOther)
    if (place) found[areas[k].isWhite ? 'over' : 'under'].push(place)
  }
  return found
}

function unite(areas: readonly Area[], report: Report): BezierPath[] {
  const all = areas.flatMap(({ paths }) => paths)
  const plane = commonPlane(all, report)
  report.refuseFaults()
  const [kept, lost] = [false, true].map((isLost) =>
    areas.filter(({ paths }) => paths.some((path) => plane.outside.has(path)) === isLost),
  )
  for (const path of lost.flatMap(({ paths }) => paths)) report.skipped.push(path)
  const mending = {
    debris: report.tolerances.debris,
    onDebris: (point: Vector): void => void report.debris.push(plane.restorePoint(point)),
  }
  // A thin element may close the gap between two others, so debris is judged only in the union.
  const isAlone = kept.length === 1
  const fills = kept.map(({ paths, rule }) =>
    fillLoops(paths.map(plane.flatten), KEEPS[rule], isAlone ? mending : {}),
  )
  const loops = isAlone ? fills[0] : fillLoops(fills.flat(), KEEPS.nonzero, mending)

  const { over, under } = whiteOverlaps(kept, fills)
  const warnOfWhite = (what: string, places: Vector[], advice: string): void => {
    if (places.length > 0)
      report.note('white-fills', `${listPlaces(what, places.map(plane.restorePoint))}; ${advice}`)
  }
  warnOfWhite(
    'white shapes lie on darker ones',
    over,
    'they count as material, but probably mean holes: subtract them',
  )
  warnOfWhite(
    'darker shapes lie on white ones',
    under,
    'those count as material, but may be a background: leave them out',
  )
  return inOneColor(loops.map(plane.restore), all).slice()
}

/** What a browser shows, or hides, and the union does not. */
function reportUnpainted(
  entities: readonly Entity[],
  outlines: Loops,
  artwork: Artwork | undefined,
  report: Report,
): void {
  const filled = entities.filter(({ paint }) => paint?.fill)
  const effects = countEffects(filled, (effect) => CLIPPING.includes(effect))
  for (const { message } of effects.toWarnings('', 'filled whole, although a browser shows only a part'))
    report.note('not-applied', message)
  const strokes = entities.filter(({ paint }) => !paint || paint.stroke).length
  if (strokes > 0)
    report.note('strokes-ignored', `only fills count, and not the lines of ${counted(strokes, 'path')}`)
  if (artwork?.unread?.length)
    report.note('skipped-entities', `not filled, being no curves: ${[...new Set(artwork.unread)].join(', ')}`)
  if (!artwork?.page || !artwork.extent || outlines.length === 0) return
  const page = padBox(
    boxAround([
      [0, -artwork.page[1]],
      [artwork.page[0], 0],
    ]),
    report.tolerances.gap,
  )
  if (!holds(page, tightBox(outlines.flatMap(segmentsOf))))
    report.note(
      'outside-page',
      'fills reach beyond the page, where a browser cuts them off; they were kept whole',
    )
}

/** Closed paths that at most touch. */
export function paintedOutlines(
  entities: readonly Entity[],
  hatches: readonly Hatch[],
  artwork: Artwork | undefined,
  report: Report,
): BezierPath[] {
  const areas = [...filledElements(entities), ...hatches.map(areaOfHatch)]
  if (areas.length === 0) {
    const message =
      "nothing is painted: there is no filled SVG element and no DXF hatch; fill: 'nesting' or 'evenodd' fills the outlines"
    if (!entities.some(({ paint }) => paint)) throw new RationalError('not-applicable', message)
    report.note('nothing-painted', message)
  }
  const faults = [...new Set(hatches.flatMap(({ fault }) => fault ?? []))]
  if (faults.length > 0) {
    const more = faults.length > 1 ? `, and ${faults.length - 1} more` : ''
    report.fault('damaged-hatches', `hatches are damaged (${faults[0]}${more})`)
  }
  const outlines = unite(areas, report)
  reportUnpainted(entities, outlines, artwork, report)
  return outlines
}

/** Areas that differ by less than this share are equal but for the error of integration. */
const SAME_AREA = 1e-6

/** Warns if an SVG paints another area than the region, as their areas or their numbers of outlines show. */
export function compareWithPaint(region: BezierRegion, entities: readonly Entity[], report: Report): void {
  const areas = filledElements(entities)
  if (areas.length === 0 || dimensionOf(region) === 3) return
  let painted: Loops
  try {
    painted = unite(areas, new Report(report.tolerances, true))
  } catch (error) {
    if (!(error instanceof RationalError)) throw error
    return report.note('fill-differs', `the region may differ from what the SVG paints: ${error.message}`)
  }
  const both = [loopsOf(region), painted].map((loops) =>
    loops.filter((loop) => !isSliver(loop, report.tolerances.debris)),
  )
  const [own, theirs] = both.map((loops) =>
    loops.reduce((sum, { segments }) => sum + signedArea(segments), 0),
  )
  const { gap } = report.tolerances
  // Closing a gap moves an end, which sweeps an area of at most the gap times its segment.
  const slack = report.hasMended
    ? gap * painted.flatMap(segmentsOf).reduce((sum, curve) => sum + curveLength(curve), 0)
    : 0
  if (
    Math.abs(own - theirs) <= SAME_AREA * theirs + slack &&
    (slack === 0 || both[0].length === both[1].length)
  )
    return
  const [nested, shown] = [own, theirs].map((area) => Number(area.toPrecision(6)))
  report.note(
    'fill-differs',
    `nesting gives an area of ${nested}, but the SVG paints ${shown}; fill: 'painted' gives that`,
  )
}
