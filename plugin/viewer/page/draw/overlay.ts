// Marks over the picture, as SVG: sharp at any pixel ratio, and placed in doubles.
import { distance, dot, type Vector } from '../../../../core/numeric/vectors'
import type { Route } from '../../panels/types'
import { byId, figure } from '../../readout/dom'
import { significant, withUnits } from '../../readout/numbers'
import type { Probe } from '../../readout/types'
import { middleOf, pixelOf, WORLD_AXES, type Pixel, type View } from '../view'
import { drawRoute } from './route'

export interface Marks {
  hover: Probe | null
  /** The last two picks, the older first. */
  picks: Probe[]
  mark: Vector | null
  route: Route | null
  units: string | null
}

/** SVG places things in float32, and dashes all of a line, however little of it shows. */
const FAR = 1e5
const isNear = (pixel: Pixel): boolean => Math.hypot(...pixel) < FAR

const path = (className: string, d: string): SVGElement => figure('path', { class: className, d })

/** Shows on a surface of any colour. */
const haloed = (className: string, d: string): SVGElement[] => [path('halo', d), path(className, d)]

const circle = (className: string, at: Pixel, r: number): SVGElement[] =>
  isNear(at) ? [figure('circle', { class: className, cx: at[0], cy: at[1], r })] : []

const onScreen = ({ axes }: View, direction: Vector, length: number): Pixel => [
  length * dot(direction, axes[0]),
  -length * dot(direction, axes[1]),
]

function arrow(view: View, { point, normal, tangent }: Probe): SVGElement[] {
  const [x, y] = pixelOf(view, point)
  const [dx, dy] = onScreen(view, tangent ?? normal ?? [0, 0, 0], 52)
  const length = Math.hypot(dx, dy)
  if (length < 10 || !isNear([x, y])) return []
  const [c, s] = [dx / length, dy / length]
  const barb = (side: number): string => `M${x + dx} ${y + dy}l${-7 * c + side * s} ${-7 * s - side * c}`
  return haloed('arrow', `M${x} ${y}l${dx} ${dy}${barb(3.5)}${barb(-3.5)}`)
}

function measure(view: View, from: Vector, to: Vector, units: string | null): SVGElement[] {
  const [a, b] = [pixelOf(view, from), pixelOf(view, to)]
  if (!isNear(a) || !isNear(b)) return []
  const text = withUnits(significant(distance(from, to)), units)
  const width = 7.2 * text.length + 14
  const isShort = Math.hypot(a[0] - b[0], a[1] - b[1]) < width + 24
  const [x, y] = [(a[0] + b[0]) / 2, isShort ? Math.min(a[1], b[1]) - 22 : (a[1] + b[1]) / 2]
  return [
    ...haloed('measure', `M${a.join(' ')}L${b.join(' ')}`),
    figure('rect', { class: 'tag', x: x - width / 2, y: y - 11, width, height: 22, rx: 11 }),
    figure('text', { class: 'length', x, y }, text),
  ]
}

/** A ring on a plain point; a square, with its name, on a snap. */
function hoverMark(view: View, { point, snap }: Probe): SVGElement[] {
  const [x, y] = pixelOf(view, point)
  if (!snap || !isNear([x, y])) return [...circle('hover', [x, y], 7), ...circle('dot', [x, y], 2)]
  return [
    ...haloed('hover snap', `M${x - 7} ${y - 7}h14v14h-14z`),
    ...circle('dot', [x, y], 2),
    figure('text', { class: 'snap-name', x: x + 12, y: y - 15 }, snap),
  ]
}

function triad(view: View): SVGElement[] {
  const [x, y] = [46, view.height - 46]
  return WORLD_AXES.flatMap((axis, k) => {
    const [dx, dy] = onScreen(view, axis, 24)
    if (Math.hypot(dx, dy) < 5) return []
    const label = figure('text', { x: x + 1.4 * dx, y: y + 1.4 * dy }, 'XYZ'[k])
    return [path(`axis-${'xyz'[k]}`, `M${x} ${y}l${dx} ${dy}`), label]
  })
}

function scaleBar({ pixel, width, height }: View, units: string | null): SVGElement[] {
  const decade = 10 ** Math.floor(Math.log10(120 * pixel))
  const length = decade * ([5, 2].find((factor) => factor * decade <= 120 * pixel) ?? 1)
  const [x, y, span] = [width - 24, height - 22, length / pixel]
  const label = figure('text', { x: x - span / 2, y: y - 12 }, withUnits(significant(length), units))
  return [label, path('guide scale', `M${x} ${y - 4}v4h${-span}v-4`)]
}

export function drawOverlay(view: View, { hover, picks, mark, route, units }: Marks): void {
  const at = (point: Vector): Pixel => pixelOf(view, point)
  const [last, earlier] = picks.toReversed()
  byId('overlay').replaceChildren(
    ...(route ? drawRoute(view, route) : []),
    ...triad(view),
    ...scaleBar(view, units),
    path('cross', `M${middleOf(view).join(' ')}m-16 0h10m12 0h10m-16 -16v10m0 12v10`),
    ...(earlier
      ? [...measure(view, earlier.point, last.point, units), ...circle('earlier', at(earlier.point), 4)]
      : []),
    ...(last ? [...arrow(view, last), ...circle('picked', at(last.point), 5)] : []),
    ...picks.flatMap(({ point, isStale }) => (isStale ? circle('stale', at(point), 10) : [])),
    ...(mark ? circle('mark', at(mark), 8) : []),
    ...(hover ? hoverMark(view, hover) : []),
  )
}
