import { facePreimages, suitsMrep } from '../mrep/preimages'
import { boxDiagonal } from '../numeric/boxes'
import type { Vector } from '../numeric/vectors'
import { faceDegrees } from '../shapes/parts'
import { nearestOnShell } from './closestOnShell'
import { descendOnPanel, descendOnSheet, type NearSpot } from './footOnPanel'
import { footOnSheet } from './footOnSheet'
import { nearestOnCap } from './onCap'
import type { QueryMethod } from './options'
import { groupBranches } from './seams'
import type { SheetCell } from './sheetCell'
import { bySpot, Panel, type Sheet, type Shell } from './shell'

/** Past this share of the size the surface may be curved at the tolerance's scale, where descent proves nothing. */
const WIDE_TOLERANCE = 1e-6

/** `auto` builds the M-rep of a face up to this product of its degrees; past it, that takes seconds. */
const CHEAP_DEGREES = 25

function hasCheapMrep({ face }: Panel): boolean {
  const [n, m] = faceDegrees(face)
  return n * m <= CHEAP_DEGREES && suitsMrep(face)
}

const spotsByMrep = (panel: Panel, point: Vector, tolerance: number): NearSpot[] =>
  facePreimages(panel.face, point, tolerance).map(([u, v]) =>
    descendOnPanel(panel, panel.toLocal(point), u, v),
  )

/** An upright cell holds the point once at most, and descent finds it. What stays undecided goes to the M-rep. */
export function spotsByCells(panel: Panel, point: Vector, tolerance: number): NearSpot[] {
  const local = panel.toLocal(point)
  const spots: NearSpot[] = []
  let isDecided = true
  const visit = (sheet: Sheet, cell: SheetCell): void => {
    if (cell.box.distanceTo(local) > tolerance) return
    if (cell.isUpright || cell.isExhausted || cell.size < tolerance / 4) {
      isDecided &&= cell.isUpright
      const foot = footOnSheet(cell.net, local, 0.5, 0.5)
      if (foot.distance > tolerance) return
      const onward = descendOnSheet(sheet, local, ...cell.parametersAt(foot.u, foot.v))
      // Under extreme weights no pair of doubles may give the point that the cell has found.
      spots.push({ ...onward, distance: Math.min(onward.distance, foot.distance) })
    } else for (const child of cell.children) visit(sheet, child)
  }
  for (const sheet of panel.sheets) visit(sheet, sheet.root)
  return isDecided || !hasCheapMrep(panel) ? spots : [...spots, ...spotsByMrep(panel, point, tolerance)]
}

/** The first, in parameter order, of those that rounding cannot tell from the nearest. */
function nearestSpot<S extends NearSpot>(spots: readonly S[], rounding: number): S {
  const least = spots.reduce((best, spot) => Math.min(best, spot.distance), Infinity)
  return spots.filter((spot) => spot.distance <= least + rounding).sort(bySpot)[0]
}

/** One spot for each branch within tolerance of the point, in order. */
export function invertOnShell(
  shell: Shell,
  point: Vector,
  tolerance: number,
  method: QueryMethod,
): NearSpot[] {
  const spots: NearSpot[] = []
  shell.tree.around(point, tolerance, (item) => {
    const part = shell.parts[item]
    const route = method === 'mrep' ? spotsByMrep : spotsByCells
    for (const spot of part instanceof Panel ? route(part, point, tolerance) : [nearestOnCap(part, point)]) {
      if (spot.distance <= tolerance) spots.push(spot)
    }
    return tolerance
  })
  if (method === 'auto' && tolerance > WIDE_TOLERANCE * boxDiagonal(shell.box)) {
    const nearest = nearestOnShell(shell, point, tolerance)
    if (nearest) spots.push(nearest)
  }
  const branches = groupBranches(shell, spots.sort(bySpot), point, tolerance)
  return branches.map((branch) => nearestSpot(branch, shell.rounding)).sort(bySpot)
}
