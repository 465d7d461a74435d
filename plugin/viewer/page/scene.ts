// What there is to draw, kept up to date by two workers.
import { emptyBox, growBox, type Box } from '../../../core/numeric/boxes'
import { isCurveShape } from '../../../core/shapes/parts'
import { clamp, dot } from '../../../core/numeric/vectors'
import type { ShownErrorMap } from '../panels/types'
import type { Model } from '../protocol'
import { Remote } from './remote'
import { setBusy } from './status'
import type { Drawable, Strokes } from './types'
import { extentOf, isParallel, MESH_SHARE, OVERVIEW_SHARE, toFrame, WORLD_AXES, type View } from './view'
import type { ExactModel } from './worker/exactModel'
import type { Mesher } from './worker/meshes'

/** In pixels: chords are made to the first, will do up to the second, and are not shown past the third. */
const [FINE, COARSE, USELESS] = [0.08, 0.25, 3]

const SHAPES_A_MESSAGE = 500

/** Sending blocks the page while it copies, so long lists go in parts. */
function partsOf<T>(items: readonly T[], length: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, k) =>
    items.slice(k * length, (k + 1) * length),
  )
}

const isFine = ({ tolerance }: Strokes, view: View): boolean => tolerance <= COARSE * view.pixel

/** Whether the strokes hold in so many times the picture. */
function covers({ chords: { frame }, reach }: Strokes, view: View, times: number): boolean {
  const [x, y] = toFrame(frame, view.origin)
  const half = (times * view.pixel) / 2
  return (
    isParallel(frame, view) &&
    Math.abs(x) + half * view.width <= reach[0] &&
    Math.abs(y) + half * view.height <= reach[1]
  )
}

/** Strokes for a much wider view may still be fine, but can be too crowded for wide lines and joints. */
const isMadeFor = (strokes: Strokes, view: View): boolean =>
  strokes.tolerance <= 1.5 * FINE * view.pixel && covers(strokes, view, 1.5)

export class Scene {
  readonly exact = new Remote<ExactModel>('exact')
  private mesher = new Remote<Mesher>('mesher')
  readonly hidden = new Set<string | null>()
  extent = extentOf(emptyBox())
  /** Whether the model lies in one level plane, as far as the eye can tell. */
  isFlat = true
  meshes: Drawable | null = null
  errorMap: ShownErrorMap | null = null
  private overview: Strokes | null = null
  private detail: Strokes | null = null
  private lastView: View | null = null

  /** Returns notes on what could not be drawn. `onOutline` hears when the curves are there and the meshes not yet. */
  async load({ entities, geometries, tolerance }: Model, onOutline: () => void): Promise<string[]> {
    await this.exact.call('clear')
    const parts = partsOf(entities, SHAPES_A_MESSAGE)
    for (const [k, part] of parts.entries()) {
      setBusy('scene', 'Preparing the shapes', k / parts.length)
      await this.exact.call('addEntities', part)
    }
    const box = await this.exact.call('addGeometries', geometries)
    this.extent = extentOf(box)
    this.isFlat = box[1][2] - box[0][2] <= OVERVIEW_SHARE * this.extent.size
    await this.outline()
    onOutline()

    if (!this.mesher.isUsable) this.mesher = new Remote('mesher')
    const areas = entities.filter(({ shape }) => !isCurveShape(shape) || shape.type === 'bezierRegion')
    const usual = MESH_SHARE * this.extent.size
    const deviation = clamp(tolerance ?? usual, usual / 10, usual)
    const notes: string[] = []
    const steps = partsOf(areas, Math.min(Math.ceil(areas.length / 50), SHAPES_A_MESSAGE) || 1)
    for (const [k, part] of steps.entries()) {
      setBusy('scene', 'Meshing', steps.length > 1 ? k / steps.length : undefined)
      notes.push(...(await this.mesher.call('addShapes', part, deviation)))
    }
    await this.mesher.call(
      'addSolids',
      geometries.filter((geometry) => 'polygons' in geometry),
    )
    this.meshes = await this.mesher.call('takeMeshes', this.extent.center)
    return notes
  }

  /** Makes a `load` that is meshing fail at once. */
  abandonMeshes(): void {
    if (this.mesher.isBusy) this.mesher.stop('a newer model has come')
  }

  async loadFit(json: string): Promise<void> {
    await this.exact.call('setFit', json)
    await this.outline()
  }

  /** Flattens the curves around the view, if neither set of chords is good for it. Says whether it did. */
  async refine(view: View): Promise<boolean> {
    const { overview, detail } = this
    if (overview) this.lastView = view
    if (!overview || isFine(overview, view) || (detail && isMadeFor(detail, view))) return false
    setBusy('curves', 'Drawing')
    const strokes = await this.strokesAround(view, overview).finally(() => setBusy('curves', null))
    if (this.overview === overview) this.detail = strokes
    return true
  }

  strokesFor(view: View): Strokes | null {
    const { overview, detail } = this
    if (!overview || !detail || isFine(overview, view)) return overview
    return covers(detail, view, 1) || overview.tolerance > USELESS * view.pixel ? detail : overview
  }

  /** The box around what is visible, in the view's frame. */
  boxIn(view: View): Box {
    const box = emptyBox()
    const grow = (drawable: Drawable | null | undefined, stride: number): void => {
      if (!drawable) return
      const { frame, vertices, batches } = drawable
      const offset = toFrame(view, frame.origin)
      const [point, seen] = [[0, 0, 0], [[0, 0, 0]]]
      for (const { style, first, count } of batches) {
        if (style.role === 'fit' || this.hidden.has(style.layer)) continue
        for (let at = first * stride; at < (first + count) * stride; at += stride) {
          for (let k = 0; k < 3; k++) point[k] = vertices[at + k]
          for (let k = 0; k < 3; k++) seen[0][k] = offset[k] + dot(point, view.axes[k])
          growBox(box, seen)
        }
      }
    }
    grow(this.overview?.chords, 3)
    grow(this.meshes, 6)
    return box
  }

  private async outline(): Promise<void> {
    const { center, size, magnitude } = this.extent
    const tolerance = Math.max(OVERVIEW_SHARE * size, 16 * Number.EPSILON * magnitude)
    const overview = await this.exact.call('strokes', {
      frame: { origin: center, axes: WORLD_AXES },
      tolerance,
      depthTolerance: tolerance,
      reach: [Infinity, Infinity],
    })
    const view = this.lastView
    this.detail = view && !isFine(overview, view) ? await this.strokesAround(view, overview) : null
    this.overview = overview
  }

  private strokesAround({ origin, axes, pixel, width, height }: View, overview: Strokes): Promise<Strokes> {
    return this.exact.call('strokes', {
      frame: { origin, axes },
      tolerance: FINE * pixel,
      depthTolerance: overview.tolerance,
      reach: [1.5 * width * pixel, 1.5 * height * pixel],
    })
  }
}
