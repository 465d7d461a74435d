// Draw commands for the renderer. Its own take 16-bit indices, draw lines one device pixel wide, and never free a buffer.
import type { AttributeConfig, Buffer, DefaultContext, DrawCommand, Regl } from 'regl'
import type { Rgb } from '../theme'
import { ERROR_TRIANGLES, HAIRLINES, RINGS, TRIANGLES, WIDE_LINES } from './shaders'

/** One batch, as it is to be drawn. */
export interface Paint {
  first: number
  count: number
  color: Rgb
  /** Of a line or a ring, in device pixels. */
  width?: number
  /** 1 for a lit surface, 0 for a tint. */
  shading?: number
}

/** The batches of one list of vertices. */
export interface Pass {
  /** The pass keeps its buffer while its vertices stay the same; passes of one slot share it. */
  slot: string
  vertices: Float32Array
  toEye: number[]
  /** Toward the eye, in model units: lines on a surface stay in front of its mesh. */
  lift: number
  paper: Rgb
  paints: Paint[]
}

type Props = Pass & Paint & { buffer: Buffer }

const prop = (name: keyof Props) => (_: DefaultContext, props: Props) => props[name] ?? 0

/** `size` floats, so many into a vertex of `stride` floats; each read moves on by `step` floats. */
const attribute =
  (stride: number, skip: number, { size = 3, step = stride, divisor = 0 } = {}) =>
  (_: DefaultContext, { buffer, first }: Props): AttributeConfig => ({
    buffer,
    size,
    offset: 4 * (first * stride + skip),
    stride: 4 * step,
    divisor,
  })

const COMMON = {
  cull: { enable: false },
  depth: { mask: false, func: 'lequal' },
  blend: {
    enable: true,
    func: { srcRGB: 'src alpha', dstRGB: 'one minus src alpha', srcAlpha: 1, dstAlpha: 1 },
  },
  count: prop('count'),
  uniforms: {
    ...Object.fromEntries(
      (['toEye', 'lift', 'color', 'width', 'shading', 'paper'] as const).map((name) => [name, prop(name)]),
    ),
    halfViewport: ({ viewportWidth, viewportHeight }: DefaultContext) => [
      viewportWidth / 2,
      viewportHeight / 2,
    ],
  },
}

const SURFACES = {
  primitive: 'triangles',
  depth: { func: 'lequal', mask: (_: DefaultContext, { color }: Props) => color[3] === 1 },
  polygonOffset: { enable: true, offset: { factor: 1.5, units: 2 } },
}

const CONFIGS = {
  wideLines: {
    ...WIDE_LINES,
    primitive: 'triangle strip',
    count: 4,
    instances: (_: DefaultContext, { count }: Props) => count / 2,
    attributes: {
      corner: [
        [0, -1],
        [1, -1],
        [0, 1],
        [1, 1],
      ],
      from: attribute(3, 0, { step: 6, divisor: 1 }),
      to: attribute(3, 3, { step: 6, divisor: 1 }),
    },
  },
  hairlines: { ...HAIRLINES, primitive: 'lines', attributes: { position: attribute(3, 0) } },
  rings: { ...RINGS, primitive: 'points', attributes: { position: attribute(3, 0) } },
  triangles: {
    ...TRIANGLES,
    ...SURFACES,
    attributes: { position: attribute(6, 0), normal: attribute(6, 3) },
  },
  errorTriangles: {
    ...ERROR_TRIANGLES,
    ...SURFACES,
    attributes: { position: attribute(7, 0), normal: attribute(7, 3), error: attribute(7, 6, { size: 1 }) },
  },
}

export type CommandName = keyof typeof CONFIGS

/** The `drawCommands` of one canvas. Each command is compiled once. */
export function drawCommands(canvas: HTMLElement): Record<string, (regl: Regl) => (pass: Pass) => void> {
  const slots = new Map<string, { vertices: Float32Array; buffer: Buffer }>()
  // A restored context has lost what was in its buffers.
  canvas.addEventListener('webglcontextrestored', () => slots.clear())
  const bufferFor = (regl: Regl, { slot, vertices }: Pass): Buffer => {
    if (slots.get(slot)?.vertices !== vertices) {
      slots.get(slot)?.buffer.destroy()
      slots.set(slot, { vertices, buffer: regl.buffer(vertices) })
    }
    return slots.get(slot)!.buffer
  }
  const factoryFor = (config: object) => {
    let command: DrawCommand | undefined
    return (regl: Regl) => (pass: Pass) => {
      command ??= regl({ ...COMMON, ...config } as object)
      const buffer = bufferFor(regl, pass)
      command(pass.paints.map((paint) => ({ ...pass, ...paint, buffer })))
    }
  }
  return Object.fromEntries(Object.entries(CONFIGS).map(([name, config]) => [name, factoryFor(config)]))
}
