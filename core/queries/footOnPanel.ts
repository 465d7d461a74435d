import type { Vector } from '../numeric/vectors'
import type { WithDistance } from './branches'
import { footOnSheet } from './footOnSheet'
import type { FaceSpot, Panel, Sheet, Spot } from './shell'

export type NearSpot = WithDistance<Spot>

/** The foot that descent reaches, across the borders between a triangle's thirds. */
export function descendOnSheet(
  start: Sheet,
  local: Vector,
  startU: number,
  startV: number,
): WithDistance<FaceSpot> {
  const { panel } = start
  let sheet = start
  let foot = footOnSheet(sheet.net, local, startU, startV)
  for (let hops = 0; sheet.third !== undefined && hops < 3 && (foot.u === 1 || foot.v === 1); hops++) {
    const [turn, u, v] = foot.u === 1 ? [1, foot.v, 1] : [2, 1, foot.u]
    sheet = panel.sheets[(sheet.third + turn) % 3]
    foot = footOnSheet(sheet.net, local, u, v)
  }
  const [u, v] = sheet.toFace(foot.u, foot.v)
  return { panel, u, v, distance: foot.distance }
}

/** The same from an estimate in the face's own parameters, which may lie outside it. */
export function descendOnPanel(panel: Panel, local: Vector, u: number, v: number): WithDistance<FaceSpot> {
  const [sheet, s, t] = panel.toSheet(...panel.clamp(u, v))
  return descendOnSheet(sheet, local, s, t)
}
