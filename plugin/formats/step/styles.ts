// Colours, as the presentation styles of ISO 10303-46.
import type { Color } from '../../../core/shapes/types'
import { list, real, record, string, type Exchange, type Ref } from './exchange'

/** In millimetres. A style must give a curve a width, which readers ignore. */
const CURVE_WIDTH = 0.1

const writeColor = (file: Exchange, [red, green, blue]: Color): Ref =>
  file.item('COLOUR_RGB', ...[red, green, blue].map(real))

function writeSurfaceStyle(file: Exchange, color: Color): Ref {
  const rgb = writeColor(file, color)
  const fill = file.item('FILL_AREA_STYLE', list([file.item('FILL_AREA_STYLE_COLOUR', rgb)]))
  const styles = [file.add('SURFACE_STYLE_FILL_AREA', fill)]
  if (color[3] < 1) {
    const transparency = file.add('SURFACE_STYLE_TRANSPARENT', real(1 - color[3]))
    styles.push(
      file.add('SURFACE_STYLE_RENDERING_WITH_PROPERTIES', '.NORMAL_SHADING.', rgb, list([transparency])),
    )
  }
  return file.add('SURFACE_STYLE_USAGE', '.BOTH.', file.item('SURFACE_SIDE_STYLE', list(styles)))
}

function writeCurveStyle(file: Exchange, color: Color): Ref {
  const font = file.once('font', () => file.add('DRAUGHTING_PRE_DEFINED_CURVE_FONT', string('continuous')))
  return file.item(
    'CURVE_STYLE',
    font,
    record('POSITIVE_LENGTH_MEASURE', real(CURVE_WIDTH)),
    writeColor(file, color),
  )
}

/** Gives an item a colour. That of a face `overrides` the styled item of its body, if the body has one. */
export function writeStyledItem(
  file: Exchange,
  item: Ref,
  color: Color,
  isCurve: boolean,
  overrides?: Ref,
): Ref {
  const style = file.once(`style ${isCurve} ${color.join()}`, () =>
    file.add(
      'PRESENTATION_STYLE_ASSIGNMENT',
      list([(isCurve ? writeCurveStyle : writeSurfaceStyle)(file, color)]),
    ),
  )
  return overrides
    ? file.item('OVER_RIDING_STYLED_ITEM', list([style]), item, overrides)
    : file.item('STYLED_ITEM', list([style]), item)
}
