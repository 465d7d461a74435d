import type { Drawable, Style } from '../types'
import type { Frame } from '../view'

/** Things sorted by the style in which they are drawn. */
export class ByStyle<T> {
  private readonly groups = new Map<string, { style: Style; items: T[] }>()

  itemsOf(style: Style): T[] {
    const key = JSON.stringify([style.role, style.layer, style.color])
    if (!this.groups.has(key)) this.groups.set(key, { style, items: [] })
    return this.groups.get(key)!.items
  }

  all(): { style: Style; items: T[] }[] {
    return [...this.groups.values()]
  }
}

/** One batch for each group, of the numbers that `write` adds for its items, `stride` to a vertex. */
export function drawableOf<T>(
  groups: readonly { style: Style; items: T[] }[],
  frame: Frame,
  stride: number,
  write: (item: T, vertices: number[]) => void,
): Drawable {
  const vertices: number[] = []
  const batches = groups.flatMap(({ style, items }) => {
    const first = vertices.length / stride
    for (const item of items) write(item, vertices)
    const count = vertices.length / stride - first
    return count > 0 ? [{ style, first, count }] : []
  })
  return { frame, vertices: new Float32Array(vertices), batches }
}
