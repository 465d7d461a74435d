// A cut has a width, the kerf. For parts to come out at their size, the tool runs half of it away from the material.
//
// outlines.ts untangles the closed paths of all layers that get a kerf, and material.ts tells parts from holes. Each
// outline is then offset on its own, so that it keeps its layer and colour, and two parts never become one. What does
// not come out as drawn is reported with its place (findings.ts). Start with `applyKerf`.
import { signedArea } from '../../../core/curves/area'
import { tightBox } from '../../../core/curves/bounds'
import { reversePath } from '../../../core/curves/edit'
import { boxCenter } from '../../../core/numeric/boxes'
import { withContext } from '../../../core/numeric/errors'
import { showPoint } from '../../../core/numeric/vectors'
import { regionHolds, windingNumber } from '../../../core/planar/winding'
import { crossingsOf } from '../../../core/queries/outlines/crossings'
import { closedByLine } from '../../../core/regions/fillPaths'
import { LoopIndex, type Loops } from '../../../core/regions/loops'
import type { OffsetChange } from '../../../core/regions/offset/changes'
import { offsetRegion } from '../../../core/regions/offset/offset'
import { makePath, makeRegion, withColor } from '../../../core/shapes/make'
import { isCurveShape, pathsOf } from '../../../core/shapes/parts'
import type { BezierPath, Shape } from '../../../core/shapes/types'
import { withShape, type Entity } from '../drawing'
import { firstPoint, holds, isOutline } from '../gcode/order'
import { atHeight, heightsOf } from '../heights'
import { joinEntities, type Joined } from '../join'
import type { Warning } from '../warning'
import { Findings } from './findings'
import { withSides, type SidedOutline } from './material'
import { hasKerf, type Job } from './options'
import { outlinesOf, type ClosedPath, type Source } from './outlines'

export interface KerfSettings {
  job: Job
  /** How far the result may be from the true parallel curves. */
  tolerance: number
  /** Points this close are the same. */
  gap: number
  /** The conversion's whole tolerance. Outlines that are closer than this all along may be copies. */
  flaw: number
  /** What is on the layers that are not written. */
  leftOut: readonly Entity<Shape>[]
  warn: (warning: Warning) => void
}

/** What lies at one height, in 2D. */
interface Sheet {
  z: number
  paths: ClosedPath[]
  tabbed: BezierPath[]
}

interface Cut {
  source: ClosedPath
  loops: Loops
  errorBound: number
}

/** However coarse the tolerance, a wall that is thicker than this share of the kerf is meant. */
const DEBRIS_SHARE = 1 / 10

const inPlane = (path: BezierPath): BezierPath => atHeight(path, 0) as BezierPath

const centerOf = ({ segments }: BezierPath): number[] => boxCenter(tightBox(segments)).slice(0, 2)

/** `after` is the offset of `before`, which is what one outline encloses. */
function findLosses(before: Loops, after: Loops, changes: readonly OffsetChange[], findings: Findings): void {
  if (after.length === 0) return findings.add('kerf-vanished', centerOf(before[0]))
  for (const { what, change, point } of changes) {
    const isWhole = change === 'vanished' && (what === 'hole' || what === 'part')
    findings.add(isWhole ? 'kerf-vanished' : 'kerf-closed', point)
  }
  // Two corners may close the mouth of a bay, with no slot between them.
  if (changes.length > 0 || after.length <= before.length) return
  for (const loop of after) if (signedArea(loop.segments) < 0) findings.add('kerf-closed', centerOf(loop))
}

function cutAlong({ isPart }: SidedOutline, source: Source, tolerance: number, findings: Findings): Cut {
  const { loops } = source
  if (loops.length === 0) {
    // A path that comes back along itself encloses nothing, and is cut like an open one.
    findings.add('kerf-open', firstPoint(source.path))
    return { source, loops: [source.path], errorBound: 0 }
  }
  const [drawn, delta] = [makeRegion(loops), ((isPart ? 1 : -1) * source.kerf) / 2]
  const { region, errorBound, changes } = withContext(
    `the kerf of the outline at ${showPoint(firstPoint(loops[0]))}`,
    () => offsetRegion(drawn, { delta, tolerance }),
  )
  findLosses(loops, region.paths, changes, findings)
  // A mill's direction matters, and so does that of a filled path.
  const isClockwise = signedArea(loops[0].segments) < 0
  return { source, loops: isClockwise ? region.paths.map(reversePath) : region.paths, errorBound }
}

/** The cuts of two parts cross just where the parts are closer than the kerf, or else have changed places. */
function findOverlaps(cuts: ReadonlyMap<SidedOutline, Cut>, gap: number, findings: Findings): void {
  const owners = [...cuts].flatMap(([outline, { loops }]) => loops.map(() => outline))
  const crossed = new Set<SidedOutline>()
  for (const { kind, a, b } of crossingsOf(makeRegion([...cuts.values()].flatMap(({ loops }) => loops)))) {
    const pair = [owners[a.path!], owners[b.path!]]
    // Parts that are just the kerf apart share one line.
    if (kind === 'overlap' || pair[0] === pair[1] || pair.every((outline) => crossed.has(outline))) continue
    findings.add('kerf-overlap', a.point)
    for (const outline of pair) crossed.add(outline)
  }
  const holes = new Map([...cuts].map(([outline, { loops }]) => [outline, makeRegion(loops)]))
  for (const [outline, { loops }] of cuts) {
    const { isPart, parent } = outline
    if (!isPart || !parent || parent.isPart || loops.length === 0 || crossed.has(outline)) continue
    if (!regionHolds(holes.get(parent)!, firstPoint(loops[0]), gap))
      findings.add('kerf-overlap', firstPoint(outline.loops[0]))
  }
}

/** Holes on a layer of their own look like parts, if the outline around them is not among those with a kerf. */
function findDoubtfulSides(
  outlines: readonly SidedOutline[],
  others: () => Entity[],
  gap: number,
  findings: Findings,
): void {
  if (outlines.some(({ depth }) => depth > 0)) return
  const around = others().flatMap(({ shape }) =>
    pathsOf(shape)
      .filter(({ closed }) => closed)
      .map(inPlane),
  )
  const index = new LoopIndex(around)
  for (const { loops } of outlines) {
    if (loops.length === 0) continue
    const [box, point] = [tightBox(loops[0].segments), firstPoint(loops[0])]
    if (
      index
        .overlapping(box)
        .some((other) => holds(tightBox(other.segments), box) && windingNumber(other, point, gap))
    )
      findings.add('kerf-side', centerOf(loops[0]))
  }
}

/** An engraved border that gets a kerf is taken for a hole, and so the holes within it for parts. */
function findIslands(outlines: readonly SidedOutline[], findings: Findings): void {
  const layerOf = ({ sources }: SidedOutline): string => sources[0].entity.layer
  for (const outline of outlines) {
    const { isPart, parent, loops } = outline
    if (isPart && parent && !parent.isPart && layerOf(parent) !== layerOf(outline))
      findings.add('kerf-island', centerOf(loops[0]))
  }
}

/** Sorts the paths with a kerf into sheets. The map has, for each of their entities, the paths that stay. */
function sheetsOf(
  entities: readonly Entity[],
  kerfOf: (entity: Entity) => number,
  gap: number,
  findings: Findings,
): { sheets: Sheet[]; pathsByEntity: Map<Entity, BezierPath[]>; largestMove: number } {
  const sheets: Sheet[] = []
  const pathsByEntity = new Map<Entity, BezierPath[]>()
  let largestMove = 0
  const sheetAt = (z: number): Sheet =>
    sheets.find((sheet) => Math.abs(sheet.z - z) <= gap) ??
    sheets[sheets.push({ z, paths: [], tabbed: [] }) - 1]
  for (const entity of entities.filter((entity) => kerfOf(entity) > 0)) {
    const staying = pathsOf(entity.shape).filter((path) => {
      const [low, high] = heightsOf(path)
      if (high - low > gap) findings.add('kerf-sloping', firstPoint(path))
      else if (!path.closed) {
        findings.add('kerf-open', firstPoint(path))
        if (isOutline(path)) sheetAt(low).tabbed.push(closedByLine(inPlane(path)))
      } else {
        const sheet = sheetAt(low)
        sheet.paths.push({ entity, path: inPlane(path), kerf: kerfOf(entity) })
        largestMove = Math.max(largestMove, Math.abs(low - sheet.z), Math.abs(high - sheet.z))
        return false
      }
      return true
    })
    pathsByEntity.set(entity, staying)
  }
  return { sheets, pathsByEntity, largestMove }
}

/** The entities with their closed outlines on the paths of the tool. `largestMove` is the error of those paths. */
export function applyKerf(entities: Entity[], settings: KerfSettings): Joined {
  const { job, tolerance, gap, flaw, leftOut, warn } = settings
  if (!hasKerf(job)) return { entities, largestMove: 0 }
  const kerfs = new Map(job.layers?.map(({ name, kerf }) => [name, kerf]))
  const kerfOf = ({ layer }: Entity): number => kerfs.get(layer) ?? job.kerf ?? 0
  const findings = new Findings()
  const { sheets, pathsByEntity, largestMove } = sheetsOf(entities, kerfOf, gap, findings)

  let errorBound = 0
  const all = sheets.flatMap(({ z, paths, tabbed }) => {
    if (paths.length === 0) return []
    const debris = paths.reduce((least, { kerf }) => Math.min(least, DEBRIS_SHARE * kerf), flaw)
    const outlines = withSides(outlinesOf(paths, gap, Math.max(debris, gap), findings), tabbed, findings)
    const firstCuts = new Map<SidedOutline, Cut>()
    for (const outline of outlines) {
      const cuts = outline.sources.map((source) => cutAlong(outline, source, tolerance, findings))
      if (outline.loops.length > 0) firstCuts.set(outline, cuts[0])
      for (const { source, loops, errorBound: error } of cuts) {
        errorBound = Math.max(errorBound, error)
        for (const { segments } of loops)
          pathsByEntity
            .get(source.entity)!
            .push(atHeight(makePath(segments, true, source.path.color), z) as BezierPath)
      }
    }
    findOverlaps(firstCuts, gap, findings)
    return outlines
  })
  const others = (): Entity[] => [
    ...entities.filter((entity) => kerfOf(entity) === 0),
    ...joinEntities(
      leftOut.filter((entity): entity is Entity => isCurveShape(entity.shape)),
      gap,
      () => {},
    ).entities,
  ]
  findIslands(all, findings)
  findDoubtfulSides(all, others, gap, findings)

  const moved = entities.flatMap((entity) => {
    const { shape } = entity
    const paths = pathsByEntity.get(entity)
    if (!paths) return [entity]
    // Outlines that cross are no region.
    if (shape.type === 'bezierRegion' && paths.length > 0 && !findings.has('kerf-overlap'))
      return [withShape(entity, makeRegion(paths, shape.color))]
    return paths.map((path) => withShape(entity, withColor(path, shape.color)))
  })
  findings.toWarnings().forEach((warning) => warn(warning))
  return { entities: moved, largestMove: largestMove + errorBound }
}
