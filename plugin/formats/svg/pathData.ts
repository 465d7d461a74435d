// The `d` attribute.
import { enforceLimit, MAX_OUTPUT } from '../../../core/numeric/limits'
import type { Vector } from '../../../core/numeric/vectors'
import { addSegments, noSize, type Size } from '../size'
import type { Pen } from './pen'
import { Scanner } from './scanner'

const ARGUMENT_COUNTS: Record<string, number> = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, A: 7, Z: 0 }
const DEGREES: Record<string, number | undefined> = { C: 3, S: 3, Q: 2, T: 2, A: 2 }
const COMMANDS = 'MLHVCSQTAZmlhvcsqtaz'

/** Calls `visit` for each command, repeated ones too, with its letter in upper case. */
function scanCommands(
  data: string,
  visit: (command: string, values: number[], relative: boolean) => void,
): void {
  const scanner = new Scanner('d', data)
  for (let first = true; !scanner.done; first = false) {
    const letter = scanner.take(first ? 'Mm' : COMMANDS) ?? scanner.fail(first ? 'M or m' : 'a path command')
    let command = letter.toUpperCase()
    const relative = command !== letter
    do {
      const values: number[] = []
      for (let index = 0; index < ARGUMENT_COUNTS[command]; index++) {
        // A flag is one digit, and needs nothing between it and the next number.
        const isFlag = command === 'A' && (index === 3 || index === 4)
        values.push(
          isFlag ? Number(scanner.take('01') ?? scanner.fail('an arc flag, 0 or 1')) : scanner.number(),
        )
        scanner.take(',')
      }
      visit(command, values, relative)
      if (command === 'M') command = 'L'
    } while (command !== 'Z' && scanner.atNumber)
  }
}

/** Counts without building anything. An arc counts as the fewest quarter turns that its flag allows. */
export function countPathData(data: string): Size {
  const size = noSize()
  let drawing = false
  let moves = 0
  scanCommands(data, (command, values) => {
    if (command === 'M') enforceLimit('the number of moves', ++moves, MAX_OUTPUT)
    else {
      if (!drawing) size.entities++
      addSegments(size, command === 'A' && values[3] === 1 ? 2 : 1, DEGREES[command] ?? 1)
      enforceLimit('the number of segments', size.segments, MAX_OUTPUT)
    }
    drawing = command !== 'M' && command !== 'Z'
  })
  return size
}

export function drawPathData(data: string, pen: Pen): void {
  let previous = ''
  let handle: Vector = [0, 0]
  scanCommands(data, (command, values, relative) => {
    const [x, y] = pen.position
    const [originX, originY] = relative ? [x, y] : [0, 0]
    const point = (index: number): Vector => [originX + values[index], originY + values[index + 1]]
    const mirrored = (kin: string): Vector =>
      kin.includes(previous) ? [2 * x - handle[0], 2 * y - handle[1]] : [x, y]

    if (command === 'M') pen.moveTo(point(0))
    else if (command === 'L') pen.curveTo(point(0))
    else if (command === 'H') pen.curveTo([originX + values[0], y])
    else if (command === 'V') pen.curveTo([x, originY + values[0]])
    else if (command === 'C') pen.curveTo(point(0), (handle = point(2)), point(4))
    else if (command === 'S') pen.curveTo(mirrored('CS'), (handle = point(0)), point(2))
    else if (command === 'Q') pen.curveTo((handle = point(0)), point(2))
    else if (command === 'T') pen.curveTo((handle = mirrored('QT')), point(0))
    else if (command === 'A')
      pen.arcTo(point(5), values.slice(0, 2), values[2], values[3] === 1, values[4] === 1)
    else pen.close()
    previous = command
  })
}
