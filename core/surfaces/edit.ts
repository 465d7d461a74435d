// This folder is the geometry of one checked face, a patch or a triangle. Start here, with its points and sides.
// cut.ts and elevate.ts rewrite a face as a grid of weighted points (grid.ts), so that shared sides stay equal bit
// for bit.
//
// normal.ts and curvature.ts use derivatives; where those vanish, as at a pole, they take limits from power series
// (expansion.ts, series.ts). area.ts and bounds.ts measure a face, on nets with even weights (evenNets.ts).
import { basisAt } from '../bernstein/polynomial'
import { pointOn } from '../curves/edit'
import { addScaled, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import { faceDegrees } from '../shapes/parts'
import type { BezierCurve, Face } from '../shapes/types'

/** The entries along each side of a grid that is laid out like the face's control points. */
export function sideRows<T>(face: Face, grid: readonly (readonly T[])[]): T[][] {
  const firsts = grid.map((row) => row[0])
  const lasts = grid.map((row) => row[row.length - 1])
  if (face.type === 'bezierTriangle') return [firsts, lasts.reverse(), grid[0].slice()]
  return [firsts, grid[grid.length - 1].slice(), lasts, grid[0].slice()]
}

/**
 * A patch's sides v = 0, u = 1, v = 1 and u = 0, each running with its parameter; a triangle's v = 0 with t = u,
 * u + v = 1 with t = v, and u = 0 with t = v. In both, the first two run anticlockwise about the normal.
 */
export function sidesOf(face: Face): BezierCurve[] {
  const weights = sideRows(face, face.weights)
  return sideRows(face, face.controlPoints).map((points, k) => makeCurve(points, weights[k]))
}

/** Which of `sidesOf` the face (u, v) is on, and where; `null` inside. */
function parameterOnSide(face: Face, u: number, v: number): [side: number, t: number] | null {
  if (v === 0) return [0, u]
  if (face.type === 'bezierTriangle') return u === 0 ? [2, v] : u + v >= 1 ? [1, v] : null
  return u === 1 ? [1, v] : v === 1 ? [2, u] : u === 0 ? [3, v] : null
}

/** The Bernstein polynomials of a face of degrees n and m, laid out like its control points. */
export function basisOnGrid(type: Face['type'], n: number, m: number, u: number, v: number): number[][] {
  const alongV = type === 'bezierPatch' ? basisAt(m, v) : null
  const share = u < 1 ? Math.min(v / (1 - u), 1) : 0
  return basisAt(n, u).map((factor, i) => (alongV ?? basisAt(n - i, share)).map((value) => factor * value))
}

/** The point at (u, v), as a small offset from the control point that pulls hardest there. */
export function anchoredPointOnFace(face: Face, u: number, v: number): { anchor: Vector; offset: number[] } {
  const { controlPoints, weights } = face
  const largest = Math.max(...weights.map((row) => Math.max(...row)))
  const pulls = basisOnGrid(face.type, ...faceDegrees(face), u, v)
  let anchor = controlPoints[0][0]
  let strongest = 0
  let total = 0
  pulls.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      total += row[j] *= weights[i][j] / largest
      if (row[j] > strongest) [strongest, anchor] = [row[j], controlPoints[i][j]]
    }
  })
  const offset = anchor.map((base, axis) => {
    let sum = 0
    for (let i = 0; i < pulls.length; i++) {
      for (let j = 0; j < pulls[i].length; j++) sum += pulls[i][j] * (controlPoints[i][j][axis] - base)
    }
    return sum / total
  })
  return { anchor, offset }
}

/** The point at (u, v). Exact at corners and poles; on a side it is `pointOn` that side, bit for bit. */
export function pointOnFace(face: Face, u: number, v: number): number[] {
  const onSide = parameterOnSide(face, u, v)
  if (onSide) {
    const [side, t] = onSide
    return pointOn(makeCurve(sideRows(face, face.controlPoints)[side], sideRows(face, face.weights)[side]), t)
  }
  const { anchor, offset } = anchoredPointOnFace(face, u, v)
  return addScaled(anchor, offset, 1)
}
