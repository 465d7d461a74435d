// Faces as tensor-product nets that each suit one grid.
import { elevateWith } from '../bernstein/elevation'
import { controlPoint, controlPoints } from '../bernstein/homogeneous'
import { splitNet, toNet, type Direction, type Net } from '../bernstein/net'
import { blend } from '../curves/weighted'
import { doubles } from '../numeric/doubles'
import type { Vector } from '../numeric/vectors'
import { areCollinear } from '../shapes/flatness'
import type { Face } from '../shapes/types'
import { CLEAR_GAPS } from '../solids/fromSurface/prism'
import { unevenDirection } from '../surfaces/evenNets'
import { gridOf } from '../surfaces/grid'
import { errorOf, type Accuracy } from './accuracy'
import { errorModelsOf, meanOf, SAMPLES, spacingFor, type ErrorModels, type Spacing } from './spacing'

export interface GridPatch {
  /** Relative to the face's first control point. */
  net: Net
  spacing: Spacing
}

/** Two grids must need no more than this share of the cells of one, to pay for the line between them. */
const WORTH_HALVING = 0.8
const FEWEST_CELLS_TO_HALVE = 32
const MOST_HALVINGS = 10

/** A triangle is the patch whose edge at u = 1 is a point. */
export function netOf(face: Face): Net {
  const degree = face.controlPoints[0].length - 1
  const rows = gridOf(face).map((row) => elevateWith(row, degree, blend))
  const points: Vector[][] = rows.map((row) => row.map(({ point }) => point))
  const weights = rows.map((row) => row.map(({ weight }) => weight))
  const net = toNet(points, weights, points[0][0])
  return { ...net, h: doubles(net.h) }
}

export const cellCount = ({ u, v }: Spacing): number => meanOf(u) * meanOf(v)

/** The direction in which to halve a net whose curvature is too uneven for one grid. */
function thriftyDirection(models: ErrorModels, spacing: Spacing): Direction | null {
  const cells = cellCount(spacing)
  if (cells < FEWEST_CELLS_TO_HALVE) return null
  const halves = <T>(items: readonly T[]): T[][] => [items.slice(0, SAMPLES / 2), items.slice(SAMPLES / 2)]
  const cost = (parts: ErrorModels[]): number => meanOf(parts.map((part) => cellCount(spacingFor(part))))
  const u = cost(halves(models)) + meanOf(spacing.v)
  const v = cost([0, 1].map((half) => models.map((line) => halves(line)[half]))) + meanOf(spacing.u)
  return Math.min(u, v) > WORTH_HALVING * cells ? null : u < v ? 'u' : 'v'
}

/**
 * A net whose corners are in line, such as a thin tube or a needle, is within the tolerance of that line, and would
 * get no triangle. Three cells keep a ring open, and two the way from pole to pole.
 */
function keptOpen({ h, n, m }: Net, spacing: Spacing, gap: number): Spacing {
  const corners = [0, m, n * (m + 1), n * (m + 1) + m].map((k) => controlPoint(h, k))
  if (!areCollinear(corners, gap) || areCollinear(controlPoints(h), CLEAR_GAPS * gap)) return spacing
  const atLeast = (densities: number[], degree: number): number[] =>
    densities.map((density) => Math.max(density, Math.min(degree, 3) - 1 / 2))
  return { u: atLeast(spacing.u, n), v: atLeast(spacing.v, m) }
}

export function gridPatchesOf(face: Face, accuracy: Accuracy): GridPatch[] {
  const patches: GridPatch[] = []
  const add = (net: Net, spacing: Spacing): void =>
    void patches.push({ net, spacing: keptOpen(net, spacing, accuracy.gap) })
  const place = (net: Net, halvings: number): void => {
    if (errorOf(net, accuracy).error <= accuracy.tolerance) return add(net, { u: [1], v: [1] })
    const uneven = unevenDirection(net)
    if (uneven) return splitNet(net, uneven, 0.5).forEach((half) => place(half, halvings))
    const models = errorModelsOf(net, accuracy)
    const spacing = spacingFor(models)
    const thrifty = halvings < MOST_HALVINGS && thriftyDirection(models, spacing)
    if (thrifty) splitNet(net, thrifty, 0.5).forEach((half) => place(half, halvings + 1))
    else add(net, spacing)
  }
  place(netOf(face), 0)
  return patches
}
