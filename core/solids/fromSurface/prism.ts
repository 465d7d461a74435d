// Most surfaces that become solids are extrusions of a region, whose patches follow the segments of their caps. What
// joins what is then known without sewing, and only the first patch of each wall has to be recognised. The faces are
// those of the general way, which takes over wherever outlines touch or are tiny. Start at `solidOfPrism`.
import { circleOf, isStraight, liesOnCircle } from '../../curves/circle'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { enforceSize } from '../../numeric/limits'
import { coordinateRounding, recognitionTolerance, sewingGap } from '../../numeric/tolerances'
import {
  addScaled,
  distance,
  dot,
  norm,
  rejection,
  samePoint,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { nestingOf, partsOfRegion } from '../../planar/nesting'
import { planeOf } from '../../planar/plane'
import { makeCurve, makePath, makeRegion, makeSolid } from '../../shapes/make'
import { controlBox, startOf } from '../../shapes/parts'
import type {
  BezierCurve,
  BezierPatch,
  BezierRegion,
  BezierSolid,
  BezierSurface,
  Face,
  SolidCoedge,
  SolidEdge,
  SolidFace,
} from '../../shapes/types'
import { Welder } from '../../spatial/welder'
import { carrierOver } from './analytic'
import { isReversedOn } from './groups'
import { recognise, type Recognised } from './recognise'
import { carrierOfRectangle, continuesInU } from './rectangles'

/** A patch between a segment of the top cap and its copy at the bottom. */
interface Panel {
  readonly patch: BezierPatch
  readonly top: BezierCurve
}

/** Panels in a row on one carrier. */
interface Wall extends Pick<SolidFace, 'carrier' | 'isReversed'> {
  readonly panels: readonly Panel[]
  /** Whether it goes on into itself, and so has no upright edge. */
  readonly isRing: boolean
}

/** Whatever is within this many sewing gaps of vanishing is left to the general way. */
export const CLEAR_GAPS = 16

/** Whether the patch runs from the bottom segment, which is reversed, to the top one. */
function spans(
  patch: Face | undefined,
  bottom: BezierCurve | undefined,
  top: BezierCurve,
): patch is BezierPatch {
  const count = top.weights.length
  if (patch?.type !== 'bezierPatch' || patch.color || patch.weights.length !== count) return false
  return (
    bottom?.weights.length === count &&
    patch.controlPoints.every(
      (row, k) =>
        row.length === 2 &&
        samePoint(row[0], bottom.controlPoints[count - 1 - k]) &&
        samePoint(row[1], top.controlPoints[k]) &&
        patch.weights[k].every(
          (weight) => weight === top.weights[k] && weight === bottom.weights[count - 1 - k],
        ),
    )
  )
}

/** For each outline, its panels; `null` unless the surface is laid out as `extrudeSurface` does it. */
export function panelsOf({ patches, caps }: BezierSurface): Panel[][] | null {
  if (caps.length !== 2 || caps.some(({ color }) => color) || caps[0].paths.length !== caps[1].paths.length)
    return null
  const outlines: Panel[][] = []
  let count = 0
  for (const [k, { segments }] of caps[1].paths.entries()) {
    const [below, panels] = [caps[0].paths[k].segments, [] as Panel[]]
    for (const [index, top] of segments.entries()) {
      const patch = patches[count++]
      if (below.length !== segments.length || !spans(patch, below.at(-1 - index), top)) return null
      panels.push({ patch, top })
    }
    outlines.push(panels)
  }
  return count === patches.length ? outlines : null
}

const sizeOf = ({ top }: Panel): number => boxDiagonal(boxAround(top.controlPoints))

/** Whether the panels all rise by `rise`, square to the cap, look outward, and are clear of one another's corners. */
function isPlain(
  outlines: readonly Panel[][],
  cap: BezierRegion,
  rise: Vector,
  gap: number,
  noise: number,
): boolean {
  const { normal } = planeOf(cap)
  if (norm(rise) <= gap || norm(rejection(rise, normal)) > noise) return false
  const corners: Vector[] = []
  const welder = new Welder(corners, gap, startOf(outlines[0][0].top))
  return nestingOf(cap).every(({ depth, signedArea }, k) => {
    const area = signedArea * Math.sign(dot(rise, normal)) * (depth % 2 === 0 ? 1 : -1)
    let length = 0
    for (const panel of outlines[k]) {
      const [count, size] = [corners.length, sizeOf(panel)]
      welder.weld(startOf(panel.top))
      if (corners.length === count || size <= gap) return false
      if (panel.patch.controlPoints.some(([low, high]) => distance(addScaled(low, rise, 1), high) > noise))
        return false
      length += size
    }
    return area > gap * length
  })
}

/** Whether a panel may follow another on the surface. The one that joins is `added`. */
function continues(surface: Recognised, [before, after]: Panel[], added: Panel, tolerance: number): boolean {
  const { controlPoints } = added.top
  if (surface.kind === 'plane')
    return controlPoints.every(
      (point) => Math.abs(dot(subtract(point, surface.origin), surface.axis)) <= tolerance,
    )
  if (isStraight(controlPoints, tolerance)) return false
  if (surface.kind !== 'cylinder')
    return !circleOf(added.top, tolerance) && continuesInU(before.patch, after.patch, tolerance)
  const { origin, axis, radius } = surface
  const center = addScaled(origin, axis, dot(subtract(controlPoints[0], origin), axis))
  return liesOnCircle(added.top, { center, axis, radius }, tolerance)
}

function wallOn(
  surface: Recognised,
  seed: Panel,
  panels: Panel[],
  isRing: boolean,
  tolerance: number,
): Wall | null {
  if (surface.kind === 'extrusion' && !surface.isTransposed) {
    const columns = panels.map(({ patch }) => [patch])
    return { panels, isRing, carrier: carrierOfRectangle(surface, columns, [], tolerance), isReversed: false }
  }
  if (surface.kind !== 'cylinder' && surface.kind !== 'plane') return null
  if (
    surface.kind === 'plane' &&
    !isStraight(
      panels.flatMap(({ top }) => top.controlPoints),
      tolerance,
    )
  )
    return null
  const carrier = carrierOver(
    surface,
    panels.map(({ patch }) => ({ patch, surface })),
    tolerance,
    isRing,
  )
  return {
    panels,
    isRing,
    carrier,
    isReversed: isReversedOn(surface, { shape: seed.patch, surface, sense: 1 }),
  }
}

/** The walls round one outline, from the one that holds its first panel. Each grows from the largest that is left. */
function wallsOf(panels: readonly Panel[], tolerance: number): Wall[] | null {
  const at = (k: number): Panel => panels.at(k % panels.length)!
  const walls = new Map<Panel, Wall>()
  const sizes = panels.map((panel) => Math.fround(sizeOf(panel)))
  for (const seed of [...panels.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    if (walls.has(at(seed))) continue
    const surface = recognise(at(seed).patch, tolerance, false)
    const joins = (k: number, added: number): boolean =>
      !walls.has(at(added)) && continues(surface, [at(k), at(k + 1)], at(added), tolerance)
    let [first, last] = [seed, seed]
    while (last - first + 1 < panels.length && joins(last, last + 1)) last++
    while (last - first + 1 < panels.length && joins(first - 1, first - 1)) first--
    const own = Array.from({ length: last - first + 1 }, (_, k) => at(first + k))
    const wall = wallOn(surface, at(seed), own, own.length === panels.length && joins(last, first), tolerance)
    if (!wall) return null
    for (const panel of own) walls.set(panel, wall)
  }
  return [...new Set(panels.map((panel) => walls.get(panel)!))]
}

/** The vertices, edges and walls of a prism, as they are added outline by outline. */
class PrismParts {
  readonly vertices: Vector[] = []
  readonly edges: SolidEdge[] = []
  readonly faces: SolidFace[] = []
  /** Of the bottom and of the top, for each outline. */
  readonly capLoops: SolidCoedge[][][] = [[], []]

  private addEdge(segments: BezierCurve[], start: number, end: number): number {
    return this.edges.push({ path: makePath(segments, start === end), start, end, tolerance: 0 }) - 1
  }

  addOutline(walls: readonly Wall[]): void {
    const { vertices } = this
    const feet = walls.map(({ panels }) => vertices.push(...panels[0].patch.controlPoints[0]) - 2)
    const uprights = feet.map((foot, k) =>
      walls[k].isRing ? -1 : this.addEdge([makeCurve([vertices[foot], vertices[foot + 1]])], foot, foot + 1),
    )
    const use = (edge: number, isForward: boolean): SolidCoedge => ({ edge, isForward })
    const rims = walls.map(({ panels, carrier, isReversed, isRing }, k) => {
      const next = (k + 1) % walls.length
      const [bottom, top] = [0, 1].map((level) => {
        const [start, end] = [feet[k] + level, feet[next] + level]
        const segments =
          carrier.kind === 'plane'
            ? [makeCurve([vertices[start], vertices[end]])]
            : panels.map(({ patch, top }) =>
                makeCurve(
                  patch.controlPoints.map((row) => row[level]),
                  top.weights,
                ),
              )
        return this.addEdge(segments, start, end)
      })
      const loops = isRing
        ? [[use(bottom, true)], [use(top, false)]]
        : [[use(bottom, true), use(uprights[next], true), use(top, false), use(uprights[k], false)]]
      this.faces.push({ carrier, isReversed, loops })
      return [bottom, top]
    })
    this.capLoops[0].push(rims.map(([bottom]) => use(bottom, false)).reverse())
    this.capLoops[1].push(rims.map(([, top]) => use(top, true)))
  }

  /** One face for each connected part of the cap at the bottom (0) or the top (1). */
  addCap(cap: BezierRegion, level: number, parts: readonly number[][], rise: Vector): void {
    for (const outlines of parts) {
      const {
        origin,
        normal: axis,
        axisU: xAxis,
      } = planeOf(parts.length === 1 ? cap : makeRegion(outlines.map((k) => cap.paths[k])))
      this.faces.push({
        carrier: { kind: 'plane', origin, axis, xAxis },
        isReversed: dot(axis, rise) > 0 !== (level === 1),
        loops: outlines.map((k) => this.capLoops[level][k]),
      })
    }
  }
}

/** The solid inside the extrusion of a region whose outlines do not cross; `null` for any other surface. */
export function solidOfPrism(surface: BezierSurface): BezierSolid | null {
  const outlines = panelsOf(surface)
  if (!outlines) return null
  const box = controlBox(surface.caps)
  enforceSize('surface', box)
  const [tolerance, gap] = [recognitionTolerance(box), sewingGap(box)]
  const [low, high] = outlines[0][0].patch.controlPoints[0]
  const [rise, top] = [subtract(high, low), surface.caps[1]]
  const noise = Math.max(tolerance / 16, 4 * coordinateRounding(box))
  if (2 * tolerance > gap || !isPlain(outlines, top, rise, CLEAR_GAPS * gap, noise)) return null
  const prism = new PrismParts()
  for (const panels of outlines) {
    const walls = wallsOf(panels, tolerance)
    if (!walls) return null
    prism.addOutline(walls)
  }
  const numbers = new Map(top.paths.map((path, k) => [path, k]))
  const parts = partsOfRegion(top).map((paths) => paths.map((path) => numbers.get(path)!))
  surface.caps.forEach((cap, level) => prism.addCap(cap, level, parts, rise))
  return makeSolid(prism, surface.color)
}
