import { clamp, type Vector } from '../numeric/vectors'
import type { WithDistance } from './branches'
import { footOnSheet } from './footOnSheet'
import type { Panel, Sheet, Spot } from './shell'

export type NearSpot = WithDistance<Spot>

/** The foot that descent reaches, across the borders between a triangle's thirds. */
export function descendOnSheet(start: Sheet, local: Vector, startU: number, startV: number): NearSpot {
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
export function descendOnPanel(panel: Panel, local: Vector, u: number, v: number): NearSpot {
  const [inU, inV] = [clamp(u, 0, 1), clamp(v, 0, 1)]
  const excess = panel.face.type === 'bezierTriangle' ? Math.max(inU + inV, 1) : 1
  const [sheet, s, t] = panel.toSheet(inU / excess, inV / excess)
  return descendOnSheet(sheet, local, s, t)
}
