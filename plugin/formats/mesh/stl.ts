// Binary STL: 80 bytes of header, the number of triangles, and for each a normal, three corners and two spare bytes.
import { unit } from '../../../core/numeric/vectors'
import { cornersOf } from '../../../core/tessellate/mesh'
import { areaVector } from '../../../core/tessellate/triangles'
import type { Body } from './types'

/** It must not start with "solid", which marks a text file. */
const HEADER = 'Binary STL in millimetres, written by jscad-rational'.padEnd(80)

const TRIANGLE_BYTES = 50

export function writeStl(bodies: readonly Body[]): Uint8Array {
  const count = bodies.reduce((sum, { mesh }) => sum + mesh.parts.length, 0)
  let at = HEADER.length + 4
  const bytes = new Uint8Array(at + TRIANGLE_BYTES * count)
  const view = new DataView(bytes.buffer)
  bytes.set([...HEADER].map((letter) => letter.charCodeAt(0)))
  view.setUint32(HEADER.length, count, true)
  for (const { mesh } of bodies) {
    for (let triangle = 0; triangle < mesh.parts.length; triangle++, at += TRIANGLE_BYTES) {
      const corners = cornersOf(mesh, triangle)
      const vectors = [unit(areaVector(...corners)) ?? [0, 0, 0], ...corners]
      for (let k = 0; k < 12; k++) view.setFloat32(at + 4 * k, vectors[(k / 3) | 0][k % 3], true)
    }
  }
  return bytes
}
