import type { Color } from '../../../core/shapes/types'
import type { DxfRecord } from './records'

const BY_BLOCK = 0
const BY_LAYER = 256
const WHITE = 0xffffff
/** Black on paper and white on a dark screen, so no colour of its own. */
export const FOREGROUND = 7
/** Marks a transparency (group code 440) whose low byte is the opacity. */
export const EXPLICIT_OPACITY = 0x02000000

const pack = (channels: readonly number[]): number => (channels[0] << 16) | (channels[1] << 8) | channels[2]

const unpack = (rgb: number): number[] => [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255]

/** Indices 10 to 249 are 24 hues in five shades, each full and pale. */
function wheelColor(index: number): number {
  const hue = (Math.floor(index / 10) - 1) / 4
  const value = [255, 165, 127, 76, 38][(index % 10) >> 1]
  const saturation = index % 2 ? 0.5 : 1
  const channel = (phase: number): number => {
    const sector = (phase + hue) % 6
    return Math.floor(value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1))))
  }
  return pack([5, 3, 1].map(channel))
}

/** The AutoCAD Color Index, as 0xRRGGBB. */
const PALETTE: readonly number[] = [
  ...[0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xffffff, 0x808080, 0xc0c0c0],
  ...Array.from({ length: 240 }, (_, offset) => wheelColor(10 + offset)),
  ...[0x333333, 0x5b5b5b, 0x848484, 0xadadad, 0xd6d6d6, 0xffffff],
]

function toColor(rgb: number): Color {
  const [red, green, blue] = unpack(rgb)
  return Object.freeze([red / 255, green / 255, blue / 255, 1] as const)
}

const INDEXED = PALETTE.map((rgb, index) => (index === FOREGROUND ? null : toColor(rgb)))

export type ColorSource = Color | null | 'layer' | 'block'

/** A true colour wins over the index. The index of a layer that is switched off is negative. */
export function readColor(record: DxfRecord): ColorSource {
  const trueColor = record.integer(420, -1)
  const index = Math.abs(record.integer(62, BY_LAYER))
  // QCAD spells the foreground out as white, which would vanish on paper.
  if (index === FOREGROUND && trueColor === WHITE) return null
  if (trueColor !== -1) return toColor(trueColor)
  return index === BY_BLOCK ? 'block' : index >= BY_LAYER ? 'layer' : INDEXED[index]
}

export function readOpacity(record: DxfRecord): number {
  const transparency = record.integer(440, 0)
  return transparency & EXPLICIT_OPACITY ? (transparency & 255) / 255 : 1
}

export const toTrueColor = (color: Color): number => pack(color.map((channel) => Math.round(channel * 255)))

export const isIndexed = (rgb: number): boolean => PALETTE[nearestColorIndex(rgb)] === rgb || rgb === 0

/** For programs that know no true colour. Only black becomes the foreground. */
export function nearestColorIndex(rgb: number): number {
  if (rgb === 0) return FOREGROUND
  const gapOf = (other: number, shift: number): number =>
    (((rgb >> shift) & 255) - ((other >> shift) & 255)) ** 2
  let nearest = FOREGROUND
  let least = Infinity
  for (let index = 1; index < PALETTE.length && least > 0; index++) {
    const gap = gapOf(PALETTE[index], 16) + gapOf(PALETTE[index], 8) + gapOf(PALETTE[index], 0)
    if (gap < least && index !== FOREGROUND) [nearest, least] = [index, gap]
  }
  return nearest
}
