import type { Conversion } from '../formats/convert'
import type { CurveKind, Drawing } from '../formats/drawing'

const KIND_NAMES: Partial<Record<CurveKind, string>> = { lines: 'straight', arcs: 'lines and arcs' }

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** Three digits where they can be had: a bound is never shown too small, nor above the tolerance it keeps. */
export function showBound(bound: number, tolerance: number): string {
  let shown = Number(bound.toPrecision(3))
  if (shown < bound) shown = Number((shown + 10 ** (Math.floor(Math.log10(bound)) - 2)).toPrecision(3))
  return String(shown <= tolerance ? shown : bound)
}

export function summarize(
  files: { input: string; output: string },
  drawing: Drawing,
  curves: CurveKind,
  { paths, closedPaths, segments, surfaces, errorBound, tolerance }: Conversion,
): string[] {
  const units = drawing.units ?? 'mm'
  const layers = new Set(drawing.entities.map(({ layer }) => layer)).size
  const kind = KIND_NAMES[curves] ?? curves
  const andSurfaces = surfaces > 0 ? ` and ${counted(surfaces, 'surface')}` : ''
  return [
    `Read ${files.input}: ${counted(drawing.entities.length - surfaces, 'curve')}${andSurfaces} on ${counted(layers, 'layer')}`,
    `Wrote ${files.output}: ${counted(segments, 'segment')} (${kind}) in ${counted(paths, 'path')}, ${closedPaths} closed${andSurfaces && `,${andSurfaces}`}`,
    `Proven error: at most ${showBound(errorBound, tolerance)} ${units} (tolerance ${Number(tolerance.toPrecision(6))} ${units})`,
  ]
}
