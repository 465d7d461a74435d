// Where a picture is slow to draw, panning and zooming move the last one, and a new one comes when the camera rests.
import { isParallel, middleOf, pixelOf, type View } from '../view'

/** In milliseconds: a frame longer than the first is slow; the second is how long the camera must rest. */
const [SLOW, REST] = [50, 150]

export class Glide {
  private painted: View | undefined
  private isSlow = false
  private timer: number | undefined

  constructor(
    private readonly canvas: HTMLElement,
    private readonly repaint: () => void,
  ) {}

  /** Runs `paint` and times it up to the frame after the next, since the graphics card works behind. */
  paint(view: View, paint: () => void): void {
    const start = performance.now()
    clearTimeout(this.timer)
    this.canvas.style.transform = ''
    this.painted = view
    paint()
    requestAnimationFrame(() =>
      requestAnimationFrame(() => (this.isSlow = performance.now() - start > SLOW + 1000 / 60)),
    )
  }

  /** Says whether the last picture now stands in for the view. */
  follow(view: View): boolean {
    const { painted } = this
    if (!this.isSlow || !painted || !isParallel(painted, view)) return false
    const [[x, y], [x0, y0]] = [pixelOf(view, painted.origin), middleOf(view)]
    const scale = painted.pixel / view.pixel
    // Too little of it would be left to steer by.
    if (Math.abs(x - x0) > scale * x0 || Math.abs(y - y0) > scale * y0 || Math.abs(Math.log2(scale)) > 3)
      return false
    this.canvas.style.transform = `translate(${x - x0}px, ${y - y0}px) scale(${scale})`
    clearTimeout(this.timer)
    this.timer = setTimeout(this.repaint, REST)
    return true
  }
}
