// Faces as tensor-product nets that each suit one grid.
import { elevateWith } from '../bernstein/elevation'
import { splitNet, toNet, type Direction, type Net } from '../bernstein/net'
import { blend } from '../curves/weighted'
import { doubles } from '../numeric/doubles'
import type { Vector } from '../numeric/vectors'
import type { Face } from '../shapes/types'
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

export function gridPatchesOf(face: Face, accuracy: Accuracy): GridPatch[] {
  const patches: GridPatch[] = []
  const place = (net: Net, halvings: number): void => {
    if (errorOf(net, accuracy).error <= accuracy.tolerance)
      return void patches.push({ net, spacing: { u: [1], v: [1] } })
    const uneven = unevenDirection(net)
    if (uneven) return splitNet(net, uneven, 0.5).forEach((half) => place(half, halvings))
    const models = errorModelsOf(net, accuracy)
    const spacing = spacingFor(models)
    const thrifty = halvings < MOST_HALVINGS && thriftyDirection(models, spacing)
    if (thrifty) splitNet(net, thrifty, 0.5).forEach((half) => place(half, halvings + 1))
    else patches.push({ net, spacing })
  }
  place(netOf(face), 0)
  return patches
}

// The quarters of a revolved surface, and mirror images, need the same cells: those are found and checked once.
