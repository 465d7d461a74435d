// One picture of the scene, through JSCAD's renderer.
import { prepareRender } from '@jscad/regl-renderer'
import { clamp } from '../../../../core/numeric/vectors'
import type { Scene } from '../scene'
import { lineColor, mix, surfaceColor, type Palette } from '../theme'
import type { Drawable, Style } from '../types'
import { MESH_SHARE, type View } from '../view'
import { cameraFor, toEye } from './camera'
import { drawCommands, type CommandName, type Paint } from './commands'
import { gridFor } from './grid'

type Look = Omit<Paint, 'first' | 'count'>

/** With more chords than this, lines are hairlines: much cheaper to draw, and a dense drawing reads better. */
const MOST_WIDE_CHORDS = 30000

/** More joints than this would bury the curves; they come back on zooming in. */
const MOST_JOINTS = 5000

/** Less shade than a plain surface, so that colours can be read against their legend. */
const ERROR_LOOK: Look = { color: [1, 1, 1, 1], shading: 0.6 }

/** The fit's own colour would be lost among those of its error. */
const patchLook = (palette: Palette, isOnColors: boolean): Look =>
  isOnColors ? { color: [0.1, 0.12, 0.2, 0.85], width: 1 } : { color: [...palette.fit, 1], width: 1.25 }

const lineCommand = ({ vertices }: Drawable): CommandName =>
  vertices.length / 6 > MOST_WIDE_CHORDS ? 'hairlines' : 'wideLines'

function lineLook({ role, color }: Style, palette: Palette, isUnderFit: boolean): Look {
  if (role === 'fit') return { color: [...palette.fit, 1], width: 1.25 }
  if (role === 'edge')
    return { color: [...mix(surfaceColor(color, palette), [0, 0, 0], 0.45), 0.55], width: 0.8 }
  const rgb = lineColor(color, palette)
  return isUnderFit
    ? { color: [...mix(palette.paper, rgb, 0.3), 1], width: 5 }
    : { color: [...rgb, 1], width: 1.4 }
}

function areaLook({ role, color }: Style, palette: Palette, tint: number): Look {
  if (role === 'fill') return { color: [...lineColor(color, palette), 0.06 * tint], shading: 0 }
  return { color: [...surfaceColor(color, palette), Math.max(color?.[3] ?? 1, 0.15)], shading: 1 }
}

/** Throws where the browser has no WebGL. */
export function createPainter(
  canvas: HTMLCanvasElement,
): (scene: Scene, view: View, palette: Palette) => void {
  const render = prepareRender({
    glOptions: {
      canvas,
      extensions: ['angle_instanced_arrays'],
      attributes: { antialias: true, alpha: false },
    },
  })
  const commands = drawCommands(canvas)
  // The renderer keeps a command for each `visuals` that it has seen, so these are made once.
  const visuals = Object.fromEntries(
    Object.keys(commands).map((drawCmd) => [drawCmd, { drawCmd, show: true }]),
  )

  return (scene, view, palette) => {
    const [width, height] = [view.width, view.height].map((length) => Math.round(length * devicePixelRatio))
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
    const { extent, meshes, hidden } = scene
    const meshError = MESH_SHARE * extent.size
    const entities: object[] = []
    const add = (
      name: CommandName,
      slot: string,
      { frame, vertices }: Omit<Drawable, 'batches'>,
      all: Paint[],
    ): void => {
      const paints = all.filter(({ count, color }) => count > 0 && color[3] > 0)
      const placing = { toEye: toEye(view, extent, frame), lift: 2 * meshError, paper: palette.paper }
      if (paints.length > 0) entities.push({ visuals: visuals[name], slot, vertices, paints, ...placing })
    }
    const paintsOf = ({ batches }: Drawable, lookOf: (style: Style) => Look): Paint[] =>
      batches
        .filter(({ style }) => !hidden.has(style.layer))
        .map(({ style, first, count }) => {
          const look = lookOf(style)
          return { ...look, first, count, width: (look.width ?? 0) * devicePixelRatio }
        })

    const grid = gridFor(view)
    if (grid) {
      const paints = grid.batches.map(({ first, count, strength }) => ({
        first,
        count,
        color: [...palette.ink, strength],
      }))
      add('hairlines', 'grid', grid, paints)
    }
    const { colors, lines } = scene.errorMap ?? {}
    const colored = new Set(colors?.batches.map(({ style }) => style.layer))
    if (colors)
      add(
        'errorTriangles',
        'errors',
        colors,
        paintsOf(colors, () => ERROR_LOOK),
      )
    if (meshes) {
      // A region's tint fades before its facets would show beside the true outline.
      const tint = clamp(2 - meshError / view.pixel / 2, 0, 1)
      const batches = meshes.batches.filter(
        ({ style }) => style.role !== 'surface' || !colored.has(style.layer),
      )
      const paints = paintsOf({ ...meshes, batches }, (style) => areaLook(style, palette, tint))
      add(
        'triangles',
        'meshes',
        meshes,
        paints.sort((a, b) => b.color[3] - a.color[3]),
      )
    }
    const strokes = scene.strokesFor(view)
    if (strokes) {
      const { chords, joints } = strokes
      const hasFit = chords.batches.at(-1)?.style.role === 'fit'
      add(
        lineCommand(chords),
        'chords',
        chords,
        paintsOf(chords, (style) => lineLook(style, palette, hasFit)),
      )
      if (joints.vertices.length / 3 <= MOST_JOINTS)
        add(
          'rings',
          'joints',
          joints,
          paintsOf(joints, () => ({ color: [...palette.fit, 1], width: 7 })),
        )
    }
    if (lines)
      add(
        lineCommand(lines),
        'patches',
        lines,
        paintsOf(lines, () => patchLook(palette, colored.size > 0)),
      )
    const rendering = { background: [...palette.paper, 1] }
    render({ camera: cameraFor(view, extent), drawCommands: commands, rendering, entities })
  }
}
