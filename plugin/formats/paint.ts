// How an SVG element is painted. Each of its subpaths is an entity that carries this as plain data, so a drawing
// keeps its fills when it is filtered, joined to another or sent as JSON.
import {
  checkArray,
  checkChoice,
  checkInteger,
  checkNonNegative,
  checkNumber,
  isRecord,
  refuse,
} from '../../core/numeric/checks'
import type { Color } from '../../core/shapes/types'
import { checkColor } from '../../core/shapes/validate'

/** In each list, SVG's default is first. */
export const FILL_RULES = ['nonzero', 'evenodd'] as const
export const LINE_CAPS = ['butt', 'round', 'square'] as const
export const LINE_JOINS = ['miter', 'round', 'bevel'] as const

/** How the inside of an SVG element is painted. */
export interface Fill {
  /** With every opacity as its alpha. */
  color: Color
  /** Which points count as inside. */
  rule: (typeof FILL_RULES)[number]
}

/** How the line of an SVG element is painted. Lengths are in drawing units. */
export interface Stroke {
  /** With every opacity as its alpha. */
  color: Color
  /** Across the line. */
  width: number
  /** The shape of its open ends. */
  cap: (typeof LINE_CAPS)[number]
  /** The shape of its corners. */
  join: (typeof LINE_JOINS)[number]
  /** The longest mitre, in widths. */
  miterLimit: number
  /** Empty for a solid line. */
  dashes: number[]
  /** How far into the dashes the line starts. */
  dashOffset: number
}

/** How the SVG element that an entity came from is painted. */
export interface Paint {
  /** The element's place in the order of painting. Its subpaths share it, and are filled together. */
  element: number
  /** Which of the element's subpaths this is. */
  subpath: number
  /** `null` if none shows. */
  fill: Fill | null
  /** `null` if none shows. */
  stroke: Stroke | null
  /** What else a browser applies to the element, such as `'mask'` or `'gradient or pattern'`. */
  effects: string[]
}

/** The effects by which a browser shows only a part of an element. */
export const CLIPPING = ['clipping path', 'mask', 'clipping to a viewport']

/** Lighter than this is lost on a white page. Pure yellow, a common layer colour, is just below. */
const LIGHTEST = 0.93

export const isNearlyWhite = ([red, green, blue]: Color): boolean =>
  0.2126 * red + 0.7152 * green + 0.0722 * blue > LIGHTEST

export const checkTexts = (name: string, value: unknown): string[] =>
  checkArray(name, value).map((text, k) =>
    typeof text === 'string' ? text : refuse(`${name}[${k}]`, 'a string', text),
  )

const requireColor = (name: string, value: unknown): Color =>
  checkColor(name, value) ?? refuse(name, 'a colour', value)

function checkFill(name: string, value: unknown): Fill {
  if (!isRecord(value)) return refuse(name, 'null, or an object with a color and a rule', value)
  return {
    color: requireColor(`${name}.color`, value.color),
    rule: checkChoice(`${name}.rule`, value.rule, FILL_RULES),
  }
}

function checkStroke(name: string, value: unknown): Stroke {
  if (!isRecord(value)) return refuse(name, 'null, or an object with a color and a width', value)
  const { cap = LINE_CAPS[0], join = LINE_JOINS[0], miterLimit = 4, dashes = [], dashOffset = 0 } = value
  return {
    color: requireColor(`${name}.color`, value.color),
    width: checkNonNegative(`${name}.width`, value.width),
    cap: checkChoice(`${name}.cap`, cap, LINE_CAPS),
    join: checkChoice(`${name}.join`, join, LINE_JOINS),
    miterLimit: checkNonNegative(`${name}.miterLimit`, miterLimit),
    dashes: checkArray(`${name}.dashes`, dashes).map((dash, k) =>
      checkNonNegative(`${name}.dashes[${k}]`, dash),
    ),
    dashOffset: checkNumber(`${name}.dashOffset`, dashOffset),
  }
}

/** Programs may keep data of their own under the same key, so only what names an element counts. */
export function checkPaint(name: string, value: unknown): Paint | undefined {
  if (!isRecord(value) || value.element === undefined) return undefined
  return {
    element: checkInteger(`${name}.element`, value.element, 0),
    subpath: checkInteger(`${name}.subpath`, value.subpath, 0),
    fill: value.fill ? checkFill(`${name}.fill`, value.fill) : null,
    stroke: value.stroke ? checkStroke(`${name}.stroke`, value.stroke) : null,
    effects: checkTexts(`${name}.effects`, value.effects ?? []),
  }
}

/** Every file counts its elements from 0. Where a subpath comes again, another file has begun: it counts on. */
export function renumberElements(entities: readonly { paint?: Paint }[]): void {
  const seen = new Set<string>()
  let [first, next] = [0, 0]
  for (const { paint } of entities) {
    if (!paint) continue
    const key = `${paint.element} ${paint.subpath}`
    if (seen.has(key)) {
      seen.clear()
      first = next
    }
    seen.add(key)
    paint.element += first
    next = Math.max(next, paint.element + 1)
  }
}
