// The quarters of a revolved surface, and mirror images, need the same cells: those are found and checked once.
import { faceDegrees, facePoints } from '../shapes/parts'
import type { Face } from '../shapes/types'
import type { Accuracy } from './accuracy'
import { cellsOf, type GridCell } from './cells'
import { netOf, gridPatchesOf, type GridPatch } from './sheets'
import type { Spacing } from './spacing'

/** The same for faces that a shift, and exchanging or reversing axes, bring within two `grain`s of each other. */
function keyOf(face: Face, grain: number): string {
  const points = facePoints(face)
  const axes = [0, 1, 2].map((axis) => {
    const steps = points.map((point) => Math.round((point[axis] - points[0][axis]) / grain))
    const sign = Math.sign(steps.find((step) => step !== 0) ?? 1)
    return steps.map((step) => sign * step).join()
  })
  return [face.type, faceDegrees(face).join(), face.weights.join(), ...axes.sort()].join(' ')
}

export class GridCache {
  private readonly spacings = new Map<string, Spacing>()
  private readonly cells = new Map<Spacing, GridCell[]>()

  constructor(private readonly accuracy: Accuracy) {}

  patchesOf(face: Face): GridPatch[] {
    const key = keyOf(face, Math.min(this.accuracy.gap, this.accuracy.tolerance) / 64)
    const spacing = this.spacings.get(key)
    if (spacing) return [{ net: netOf(face), spacing }]
    const sheets = gridPatchesOf(face, this.accuracy)
    if (sheets.length === 1) this.spacings.set(key, sheets[0].spacing)
    return sheets
  }

  cellsOf(sheet: GridPatch, spend: () => void): GridCell[] {
    const cells = this.cells.get(sheet.spacing) ?? cellsOf(sheet, this.accuracy, spend)
    this.cells.set(sheet.spacing, cells)
    return cells
  }
}
