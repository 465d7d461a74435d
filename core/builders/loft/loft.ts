// A surface through sections. sections.ts checks them and pairs their outlines, match.ts cuts those into curves that
// correspond, and compatible.ts gives the curves one form. This file then joins corresponding control points, in
// homogeneous space, by lines or by a natural cubic spline. Start at `loft`, at the end.
import { DU, DV, netJetAt, newNetJet, toNet, vectorIn } from '../../bernstein/net'
import { curveInSpace, pointOn, reverseCurve } from '../../curves/edit'
import type { WeightedPoint } from '../../curves/weighted'
import { regionArea } from '../../measure/measure'
import { checkArray, checkBoolean, checkOptions, checkPoint, refuse } from '../../numeric/checks'
import { enforceLimit, MAX_WALL_PATCHES } from '../../numeric/limits'
import { gauss } from '../../numeric/quadrature'
import { defaultTolerance, recognitionTolerance } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  inDimension,
  scale,
  showPoint,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { normalIfFlat } from '../../planar/plane'
import { closestPoint } from '../../queries/points/closestPoint'
import type { ColorOption } from '../../shapes/constructors'
import { checkColor, enforceWeightRatio } from '../../shapes/fields'
import { makeCurve, makePath, makeRegion, makeSurface } from '../../shapes/make'
import { mapSegments } from '../../shapes/map'
import { controlBox, segmentsOf, startOf } from '../../shapes/parts'
import { knownAs } from '../../shapes/simplicity'
import type { BezierCurve, BezierRegion, BezierSurface, CurveShape, Face } from '../../shapes/types'
import { checkCurveShape, trusted, withinReach } from '../../shapes/validate'
import { faceFromGrid } from '../../surfaces/grid'
import { splineDerivatives } from '../through'
import { selfCrossingOf } from '../walls/selfCrossing'
import { isStarShaped } from '../walls/starShaped'
import { compatibleCurves } from './compatible'
import { matchedCurves } from './match'
import { alignedSections, sectionOf, turnBetween, unfitSections, type Section } from './sections'

export interface LoftOptions extends ColorOption {
  /** Whether the surface runs straight from each section to the next. By default it is smooth. */
  ruled?: boolean
  /** Whether to close the ends of closed, flat sections. By default they are closed if a section is a region. */
  caps?: boolean
}

const OPTIONS: OptionNames<LoftOptions> = { ruled: true, caps: true, color: true }

/** What one outline leaves: `[i][k]` is its curve i in section k. */
type Wall = readonly (readonly BezierCurve[])[]

/** The points in which the loft starts and ends, where it does. */
type Tips = readonly (Vector | undefined)[]

function checkSections(value: unknown): { shapes: [string, CurveShape][]; tips: Tips } {
  const entries = checkArray('sections', value)
  if (entries.length < 2) refuse('sections', 'an array of at least 2 sections', value)
  enforceLimit('the number of sections', entries.length, MAX_WALL_PATCHES)
  const ends = [0, entries.length - 1]
  const tips = ends.map((k) =>
    Array.isArray(entries[k]) ? inDimension(checkPoint(`sections[${k}]`, entries[k]), 3) : undefined,
  )
  const shapes = entries.flatMap((entry, k): [string, CurveShape][] =>
    tips[ends.indexOf(k)] ? [] : [[`sections[${k}]`, checkCurveShape(`sections[${k}]`, entry)]],
  )
  return shapes.length > 0
    ? { shapes, tips }
    : unfitSections('sections are two points, with no curve between them')
}

function wallOf(sections: readonly Section[], index: number, tips: Tips, isWarped: boolean): Wall {
  const outlines = sections.map((section) => section.outlines[index])
  const rows = matchedCurves(outlines, (from, to) => turnBetween(sections[from], sections[to]), isWarped)
  const collapsed = (tip: Vector | undefined, { weights }: BezierCurve): BezierCurve[] =>
    tip
      ? [
          makeCurve(
            weights.map(() => tip),
            weights,
          ),
        ]
      : []
  return compatibleCurves(
    rows[0].map((_, i) => rows.map((row) => row[i])),
    outlines[0].closed,
  ).map((column) => [
    ...collapsed(tips[0], column[0]),
    ...column,
    ...collapsed(tips[1], column[column.length - 1]),
  ])
}

const reversedWall = (wall: Wall): Wall => wall.map((column) => column.map(reverseCurve)).reverse()

/** The mean distance from each section to the next, which is the spline's parameter. */
function stepsOf(walls: readonly Wall[]): number[] {
  const tracks = walls
    .flat()
    .flatMap((column) => [0, 0.5].map((t) => column.map((curve) => pointOn(curve, t))))
  return tracks[0]
    .slice(1)
    .map((_, k) => tracks.reduce((sum, track) => sum + distance(track[k], track[k + 1]), 0) / tracks.length)
}

/** The control points of the spline through the points, for each step. */
function splineThrough(track: readonly WeightedPoint[], steps: Vector): WeightedPoint[][] {
  const origin = track[0].point
  const lifted = track.map(({ point, weight }) => [...scale(subtract(point, origin), weight), weight])
  const rates = [0, 1, 2, 3].map((axis) =>
    splineDerivatives(
      steps,
      steps.map((step, k) => (lifted[k + 1][axis] - lifted[k][axis]) / step),
    ),
  )
  const handle = (k: number, reach: number): WeightedPoint => {
    const [x, y, z, weight] = rates.map((rate, axis) => lifted[k][axis] + reach * rate[k])
    if (!(weight > 0))
      unfitSections(
        `the sections differ too abruptly near ${showPoint(track[k].point)} for a smooth loft: space them more evenly, or give ruled: true`,
      )
    return { point: addScaled(origin, [x, y, z], 1 / weight), weight }
  }
  return steps.map((step, k) => [track[k], handle(k, step / 3), handle(k + 1, -step / 3), track[k + 1]])
}

/** u runs along the sections, and v from each to the next. */
function patchesOf(wall: Wall, steps: Vector, isRuled: boolean): Face[] {
  return wall.flatMap((column) => {
    const rows = column[0].weights.map((_, j) => {
      const track = column.map(({ controlPoints, weights }) => ({
        point: controlPoints[j],
        weight: weights[j],
      }))
      return isRuled ? steps.map((_, k) => track.slice(k, k + 2)) : splineThrough(track, steps)
    })
    return steps.map((_, k) =>
      faceFromGrid(
        'bezierPatch',
        rows.map((row) => row[k]),
      ),
    )
  })
}

const capOf = (walls: readonly Wall[], end: number): BezierRegion =>
  knownAs(
    'fillable',
    makeRegion(
      walls.map((wall) =>
        makePath(
          wall.map((column) => column.at(end)!),
          true,
        ),
      ),
    ),
  )

/** What one closed wall encloses with flat ends; negative if it faces inward. */
function signedVolume(wall: Wall, patches: readonly Face[], last: Section | undefined): number {
  const origin = startOf(wall[0][0])
  const jet = newNetJet()
  const ofWalls = patches.reduce((sum, { controlPoints, weights }) => {
    const net = toNet(controlPoints, weights, origin)
    const flux = (u: number, v: number): number =>
      dot(vectorIn(netJetAt(net, u, v, jet), 0), cross(vectorIn(jet, DU), vectorIn(jet, DV)))
    return sum + gauss((u) => gauss((v) => flux(u, v), 0, 1), 0, 1)
  }, 0)
  return (
    (ofWalls +
      (last ? regionArea(capOf([wall], -1)) * dot(last.normal!, subtract(last.center, origin)) : 0)) /
    3
  )
}

/** Whether the last section is the first again. Caps would then lie on one another. */
function isRing(sections: readonly Section[], tips: Tips): boolean {
  if (tips.some(Boolean)) return false
  const [first, last] = [sections[0], sections[sections.length - 1]].map(({ shape }) =>
    mapSegments(shape, curveInSpace),
  )
  const gap = recognitionTolerance(controlBox([first, last]))
  const liesOn = (shape: CurveShape, other: CurveShape): boolean =>
    segmentsOf(shape).every((curve) =>
      [0, 0.5].every((t) => closestPoint({ point: pointOn(curve, t) }, other)!.distance <= gap),
    )
  return liesOn(first, last) && liesOn(last, first)
}

interface Plan {
  readonly aligned: readonly Section[]
  readonly tips: Tips
  /** The first and the last section, where no tip lies beyond them; and whether those are flat. */
  readonly ends: readonly (Section | undefined)[]
  readonly isFlat: boolean
  readonly isRuled: boolean
  readonly wantsCaps: boolean
  readonly color: BezierSurface['color']
}

/** Faces outward, but may pass through itself. */
function surfaceOf(
  { aligned, tips, ends, isFlat, isRuled, wantsCaps, color }: Plan,
  isWarped: boolean,
): BezierSurface {
  const { outlines, parents, normal } = aligned[0]
  let walls = outlines.map((_, index) => wallOf(aligned, index, tips, isWarped))
  const steps = stepsOf(walls)
  enforceLimit('the number of patches', walls.flat().length * steps.length, MAX_WALL_PATCHES)
  if (normal && isFlat) {
    const outer = walls[parents.indexOf(null)]
    const enclosed = signedVolume(outer, patchesOf(outer, steps, isRuled), ends[1])
    const box = controlBox(outer.flat())
    const least = defaultTolerance(box) * regionArea(capOf([outer], tips[0] ? 1 : 0))
    if (wantsCaps && Math.abs(enclosed) <= least)
      unfitSections(
        `the loft encloses nothing: its sections lie in one plane, through ${showPoint(aligned[0].center)}`,
      )
    if (enclosed < -least) walls = walls.map(reversedWall)
  }
  const patches = walls.flatMap((wall) => patchesOf(wall, steps, isRuled))
  for (const { weights } of patches) enforceWeightRatio('the weights of the surface', weights.flat())
  const caps =
    normal && wantsCaps && !isRing(aligned, tips)
      ? [capOf(walls.map(reversedWall), 0), capOf(walls, -1)].filter((_, k) => ends[k])
      : []
  return withinReach('the surface', makeSurface(patches, caps, color))
}

/**
 * A surface that passes exactly through two or more sections in space, which may differ in their segments, direction and
 * start. The first and the last may be a point. Regions give a closed surface that faces outward, and paths give a
 * sheet. Sections that cannot be matched, and a loft that passes through itself, are refused with the place.
 *
 * @example
 * const top = placeAt({ point: [0, 0, 30], normal: [0, 0, 1] }, bezierCircle({ radius: 10 }))
 * const hopper = loft({}, [bezierRectangle({ size: [40, 40] }), top])
 */
export function loft(
  options: LoftOptions | undefined,
  sections: readonly (CurveShape | Vector)[],
): BezierSurface {
  const { ruled = false, ...given } = checkOptions('loft', options, OPTIONS)
  const { shapes, tips } = checkSections(sections)
  const isRuled = checkBoolean('ruled', ruled) || sections.length === 2
  const wantsCaps = checkBoolean('caps', given.caps ?? shapes.some(([, { type }]) => type === 'bezierRegion'))
  const color = checkColor('color', given.color) ?? shapes[0][1].color
  const aligned = alignedSections(shapes.map(([name, shape]) => sectionOf(name, shape)))
  const { outlines, normal, name } = aligned[0]
  const tip = tips[0] ?? tips[1]
  if (tip && outlines.length > 1)
    unfitSections(
      `${name} has ${outlines.length} outlines, which cannot all end in the point ${showPoint(tip)}`,
    )
  const ends = [aligned[0], aligned[aligned.length - 1]].map((section, k) => (tips[k] ? undefined : section))
  const bent = ends.find((section) => section && !normalIfFlat(section.shape))
  if (normal && wantsCaps && bent)
    unfitSections(`${bent.name} is not flat, so it can have no cap: give caps: false`)

  const plan = { aligned, tips, ends, isFlat: !bent, isRuled, wantsCaps, color }
  const center = scale(aligned.map((section) => section.center).reduce(add), 1 / aligned.length)
  const crossingOf = (surface: BezierSurface): Vector | null =>
    isStarShaped(surface, center) ? null : selfCrossingOf(surface, false)
  const plain = surfaceOf(plan, false)
  const crossing = crossingOf(plain)
  if (!crossing) return trusted(plain)
  const warped = normal && outlines.length === 1 ? surfaceOf(plan, true) : null
  if (warped && !crossingOf(warped)) return trusted(warped)
  const hint = isRuled ? '' : ', or give ruled: true'
  return unfitSections(`the loft passes through itself at ${showPoint(crossing)}: add sections there${hint}`)
}
