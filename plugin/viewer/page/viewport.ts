// The canvas: where it looks, and what is drawn on it.
import type { Vector } from '../../../core/numeric/vectors'
import type { Ray } from '../../../core/queries/intersections/raycast'
import { rayFromPixel } from '../../../core/queries/picking/rayFromPixel'
import { coalesced } from './coalesced'
import { cameraFor } from './draw/camera'
import { Glide } from './draw/glide'
import { drawOverlay, type Marks } from './draw/overlay'
import { createPainter } from './draw/painter'
import { hideOverflow } from './overflow'
import type { Scene } from './scene'
import { reported, setError } from './status'
import { readPalette } from './theme'
import {
  axesAt,
  fitted,
  fromFrame,
  panned,
  toFrame,
  TOP,
  turned,
  zoomed,
  type Angles,
  type Pixel,
  type View,
} from './view'

/** What can be out of date. Each includes those before it. */
const CHANGES = ['nothing', 'marks', 'camera', 'all'] as const
type Change = (typeof CHANGES)[number]

export class Viewport {
  /** Around the canvas; it stays put while the canvas glides. */
  readonly frame: HTMLElement
  private readonly glide: Glide
  view: View = {
    origin: [0, 0, 0],
    axes: axesAt(TOP),
    azimuth: TOP[0],
    elevation: TOP[1],
    pixel: 0.1,
    width: 1,
    height: 1,
  }
  readonly marks: Marks = { hover: null, picks: [], mark: null, route: null, units: null }
  palette = readPalette()
  /** Until the user moves the camera, it follows the size of the window. */
  isFitted = true
  /** While set, the last picture stays. */
  isHeld = false
  private paint: ReturnType<typeof createPainter> | undefined
  private due: Change = 'nothing'

  private readonly refine = coalesced(() =>
    reported(
      'curves',
      this.scene.refine(this.view).then((isNew) => isNew && this.redraw()),
    ),
  )

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly scene: Scene,
  ) {
    this.frame = canvas.parentElement!
    this.glide = new Glide(canvas, () => this.redraw())
    try {
      this.paint = createPainter(canvas)
    } catch {
      setError('canvas', 'This browser gives the page no WebGL, so the model cannot be drawn.')
    }
    new ResizeObserver(() => this.resize()).observe(this.frame)
    // A move to another screen changes the pixel ratio alone.
    addEventListener('resize', () => this.redraw())
    canvas.addEventListener('webglcontextrestored', () => this.redraw())
    this.resize()
  }

  /** Once, before the next frame. */
  redraw(what: Change = 'all'): void {
    if (this.due === 'nothing') requestAnimationFrame(() => this.draw())
    if (CHANGES.indexOf(what) > CHANGES.indexOf(this.due)) this.due = what
  }

  pan(dx: number, dy: number): void {
    this.moveTo(panned(this.view, dx, dy))
  }

  zoom(factor: number, about: Pixel): void {
    this.moveTo(zoomed(this.view, factor, about, this.scene.extent))
  }

  orbit(sideways: number, upward: number, pivot: Vector): void {
    this.moveTo(turned(this.view, [this.view.azimuth + sideways, this.view.elevation + upward], pivot))
  }

  /** The model's middle while all of it shows; closer in, the point in hand, so that it stays in the picture. */
  pivot(): Vector {
    const { view, marks, scene } = this
    const { center, size } = scene.extent
    if (view.pixel * Math.hypot(view.width, view.height) > size) return center
    const [x, y, depth] = toFrame(view, marks.hover?.point ?? center)
    return fromFrame(view, marks.hover ? [x, y, depth] : [0, 0, depth])
  }

  /** Shows all that is visible, from the given side or the present one. */
  fit(angles: Angles = [this.view.azimuth, this.view.elevation]): void {
    const { center, size } = this.scene.extent
    const view = { ...turned(this.view, angles, center), origin: center, pixel: size / this.view.height }
    this.moveTo(fitted(view, this.scene.boxIn(view)))
    this.isFitted = true
  }

  rayAt([x, y]: Pixel): Ray {
    const { width, height } = this.view
    return rayFromPixel({ x, y, width, height }, cameraFor(this.view, this.scene.extent))
  }

  private moveTo(view: View): void {
    this.view = view
    this.isFitted = false
    hideOverflow()
    this.redraw('camera')
  }

  private resize(): void {
    const { width, height } = this.frame.getBoundingClientRect()
    this.view = { ...this.view, width: Math.max(width, 1), height: Math.max(height, 1) }
    if (this.isFitted) this.fit()
    this.redraw()
  }

  private draw(): void {
    const { due, view } = this
    this.due = 'nothing'
    if (this.isHeld) return
    drawOverlay(view, this.marks)
    if (due === 'marks' || (due === 'camera' && this.glide.follow(view))) return
    this.glide.paint(view, () => this.paint?.(this.scene, view, this.palette))
    this.refine()
  }
}
