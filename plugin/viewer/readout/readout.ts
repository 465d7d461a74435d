// What was picked: to read, and to copy into a script. The viewer and the picking script both show it.
import { distance, subtract, type Vector } from '../../../core/numeric/vectors'
import { element } from './dom'
import { decimalsFor, rounded, significant, withUnits } from './numbers'
import { scriptOf } from './script'
import type { CarrierFacts, Probe } from './types'

const INEXACT =
  'This is JSCAD geometry, which cannot be picked exactly: the point lies on its polygons or lines.'

const row = (name: string, value: string): Node[] => [element('dt', {}, name), element('dd', {}, value)]

const vectorRow = (name: string, vector: Vector, decimals: number): Node[] => [
  element('dt', {}, name),
  element(
    'dd',
    { className: 'vector' },
    ...vector.map((value) => element('span', {}, rounded(value, decimals))),
  ),
]

function placeRows({ at: { path, index, cap, face, t, u, v }, type, snap, isStale }: Probe): Node[] {
  if (cap !== undefined) return row('Cap', String(cap))
  if (u !== undefined)
    return [
      ...(face === undefined ? row('Patch', String(index)) : row('Face', String(face))),
      ...row('u, v', `${rounded(u, 6)}, ${rounded(v!, 6)}`),
    ]
  if (t === undefined) return type === 'bezierRegion' && !snap && !isStale ? row('Place', 'inside') : []
  return [
    ...(path === undefined ? [] : row('Path', String(path))),
    ...row('Segment', String(index)),
    ...row('t', rounded(t, 8)),
  ]
}

function carrierRows(
  { kind, radius, majorRadius, minorRadius, halfAngle, origin, axis }: CarrierFacts,
  decimals: number,
  units: string | null,
): Node[] {
  const radii = [radius, majorRadius, minorRadius].flatMap((value) => (value ? rounded(value, decimals) : []))
  const figures = [
    ...(radii.length > 0 ? [`${radius ? 'radius' : 'radii'} ${withUnits(radii.join(' and '), units)}`] : []),
    ...(halfAngle ? [`half angle ${rounded((halfAngle * 180) / Math.PI, 5)}°`] : []),
  ]
  return [
    ...row('Surface', [kind, ...figures].join(', ')),
    ...(axis ? vectorRow('Axis', axis, 5) : []),
    ...(origin
      ? vectorRow(kind === 'sphere' || kind === 'torus' ? 'Centre' : 'Through', origin, decimals)
      : []),
  ]
}

/** Beside the model's size, such a curvature is rounding. */
const STRAIGHT = 1e-11

function curvatureRows({ curvature }: Probe, size: number, units: string | null): Node[] {
  if (curvature === undefined) return []
  const bends = (typeof curvature === 'number' ? [curvature] : [curvature.min, curvature.max]).map((value) =>
    Math.abs(value) * size < STRAIGHT ? 0 : value,
  )
  const radii = bends.map((value) => significant(1 / Math.abs(value))).join(', ')
  return [
    ...row('Curvature', bends.map(significant).join(', ')),
    ...row(bends.length > 1 ? 'Radii' : 'Radius', bends.some(Boolean) ? withUnits(radii, units) : radii),
  ]
}

function staleNote(picks: readonly Probe[]): string | null {
  const stale = picks.filter(({ isStale }) => isStale)
  if (stale.length === 0) return null
  if (stale.length > 1) return 'The model has changed: both points are no longer on it.'
  const which = picks.length === 1 ? 'this' : picks[0].isStale ? 'the first' : 'the second'
  return `The model has changed: ${which} point is no longer on it.`
}

/** Where the browser withholds the clipboard, the text is shown and selected. */
async function copy(button: HTMLElement, script: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(script.textContent)
    button.textContent = 'Copied'
  } catch {
    script.closest('details')!.open = true
    getSelection()?.selectAllChildren(script)
  }
}

export interface Scale {
  pixel: number
  size: number
  units: string | null
}

/** Fills `panel` with the last of one or two picks, and its distance from the one before. */
export function showPicks(panel: HTMLElement, picks: readonly Probe[], { pixel, size, units }: Scale): void {
  const [last, earlier] = picks.toReversed()
  const { entity, type, layer, circle, point, tangent, normal } = last
  const decimals = decimalsFor(pixel, 5)
  const facts = [
    ...row('Shape', entity === null ? type : `${type} #${entity}`),
    ...(layer === null ? [] : row('Layer', layer)),
    ...(last.snap ? row('Snap', last.snap) : []),
    ...(circle ? row('Circle', `radius ${withUnits(rounded(circle.radius, decimals), units)}`) : []),
    ...(circle?.axis ? vectorRow('Circle axis', circle.axis, 5) : []),
    ...placeRows(last),
    ...(last.carrier ? carrierRows(last.carrier, decimals, units) : []),
    ...vectorRow('Point', point, decimals),
    ...(tangent ? vectorRow('Tangent', tangent, 5) : []),
    ...(normal ? vectorRow('Normal', normal, 5) : []),
    ...curvatureRows(last, size, units),
  ]
  const parts: Node[] = [element('dl', {}, ...facts)]
  if (earlier) {
    const length = row('Distance', withUnits(rounded(distance(earlier.point, point), decimals), units))
    parts.push(
      element(
        'dl',
        { className: 'distance' },
        ...length,
        ...vectorRow('Offset', subtract(point, earlier.point), decimals),
      ),
    )
  }
  const stale = staleNote(picks)
  if (stale) parts.push(element('p', { className: 'note stale' }, stale))
  if (picks.some((pick) => pick.entity === null)) parts.push(element('p', { className: 'note' }, INEXACT))
  const script = element('pre', { id: 'script' }, scriptOf(picks))
  const button = element('button', { id: 'copy', type: 'button', className: 'primary' }, 'Copy as script')
  button.onclick = () => void copy(button, script)
  const open = panel.querySelector('details')?.open ?? false
  const digits = element('details', { open }, element('summary', {}, 'All digits'), script)
  panel.replaceChildren(...parts, element('div', { className: 'row' }, button), digits)
}

export function coordinatesOf({ point, entity }: Probe, pixel: number): string {
  const decimals = decimalsFor(pixel, 3)
  const coordinates = point.map((value, axis) => `${'xyz'[axis]} ${rounded(value, decimals)}`).join('   ')
  return entity === null ? `${coordinates}   (not exact)` : coordinates
}
