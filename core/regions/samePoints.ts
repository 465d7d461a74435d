import { zOf, type Vector } from '../numeric/vectors'

/** For each point, the index of the first that is exactly the same. A hash table makes it linear in time. */
export function firstAtSamePoint(points: readonly Vector[]): Int32Array {
  const xyz = new Float64Array(3 * points.length)
  const words = new Int32Array(xyz.buffer)
  const bits = Math.ceil(Math.log2(2 * points.length + 2))
  const table = new Int32Array(2 ** bits).fill(-1)
  const isSame = (a: number, b: number): boolean =>
    xyz[3 * a] === xyz[3 * b] && xyz[3 * a + 1] === xyz[3 * b + 1] && xyz[3 * a + 2] === xyz[3 * b + 2]
  return new Int32Array(points.length).map((_, index) => {
    // Adding 0 turns −0, whose bits differ, into 0.
    xyz[3 * index] = points[index][0] + 0
    xyz[3 * index + 1] = points[index][1] + 0
    xyz[3 * index + 2] = zOf(points[index]) + 0
    let hash = 0
    for (let k = 6 * index; k < 6 * index + 6; k++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[k], 0x9e3779b1)
    let slot = hash >>> (32 - bits)
    while (table[slot] >= 0 && !isSame(table[slot], index)) slot = (slot + 1) % table.length
    if (table[slot] < 0) table[slot] = index
    return table[slot]
  })
}
