// A small G-code interpreter with the checks of GRBL 1.1 and LinuxCNC 2.9. It shares no code with the product.
const f32 = Math.fround

/** As GRBL reads a number: eight digits, in single precision. */
function grblNumber(text) {
  const [whole, fraction = ''] = text.split('.')
  return f32(Number(`${whole}.${fraction.slice(0, Math.max(0, 8 - whole.replace('-', '').length))}0`))
}

const turnBetween = (a, b) => Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])

/** Ends that all but coincide mean a full circle. */
const directed = (angle, sign, epsilon) => (sign * angle <= epsilon ? angle + sign * 2 * Math.PI : angle)

function arcBetween(from, to, offset, sign, millimetres, fail) {
  const center = from.map((text, axis) => Number(text) + Number(offset[axis]))
  const [first, last] = [from, to].map((point) => point.map((text, axis) => Number(text) - center[axis]))
  const radii = [Math.hypot(...first), Math.hypot(...last)]
  const sweep = directed(turnBetween(first, last), sign, 0)
  if (Math.min(...radii) * millimetres < 0.00127) fail('LinuxCNC: zero radius')
  if (Math.abs(radii[0] - radii[1]) * millimetres > 0.001) fail('LinuxCNC at its strictest: the radii differ')

  const [p, t, o] = [from, to, offset].map((pair) => pair.map((text) => f32(grblNumber(text) * millimetres)))
  const radius = f32(Math.hypot(...o))
  const mismatch = Math.abs(f32(Math.hypot(...t.map((value, k) => f32(f32(value - p[k]) - o[k])))) - radius)
  if (mismatch > 0.005 && (mismatch > 0.5 || mismatch > 0.001 * radius)) fail('GRBL: error 33')
  const target = t.map((value, k) => f32(value - f32(p[k] + o[k])))
  const travel = directed(turnBetween([-o[0], -o[1]], target), sign, 5e-7)
  if (Math.abs(travel - sweep) > 1) fail('GRBL goes another way round')
  return { center, radii, sweep, angle: Math.atan2(first[1], first[0]) }
}

/** The cuts of a program, each a list of moves made with the tool on. Throws where a controller would stop or stray. */
export function replay(text) {
  const cuts = []
  const modes = new Set()
  let [position, feed, cutting] = [null, 0, false]
  const lines = text.trimEnd().split('\n')
  if (lines.indexOf('M2') !== lines.length - 1) throw new Error('M2 is not last')
  for (const line of lines) {
    const fail = (cause) => {
      throw new Error(`${cause}: ${line}`)
    }
    if (line.length > 79 || !/^([A-Z]-?\d+(\.\d+)? ?)+$/.test(line)) fail('not a line of words')
    const words = Object.fromEntries(line.split(' ').map((word) => [word[0], word.slice(1)]))
    const { G, M, F, X, Y, I, J } = words
    if (F) feed = Number(F)
    if (M === '3' || M === '4') cuts.push([])
    if (M === '2' && cutting) fail('the tool is still on')
    if (M) cutting = M === '3' || M === '4'
    if (G) modes.add(G)
    if (!X && !Y) continue
    if (!modes.has('90') || !modes.has('17') || modes.has('20') === modes.has('21')) fail('a mode is not set')
    if (!['0', '1', '2', '3'].includes(G)) fail('no motion word')
    if (cutting === (G === '0')) fail('the tool is in the wrong state')
    if (cutting) {
      if (!(feed > 0)) fail('no feed')
      const millimetres = modes.has('20') ? 25.4 : 1
      const arc =
        G === '1' ? null : arcBetween(position, [X, Y], [I, J], G === '3' ? 1 : -1, millimetres, fail)
      cuts.at(-1).push({ from: position.map(Number), to: [X, Y].map(Number), feed, arc })
    }
    position = [X, Y]
  }
  return { inches: modes.has('20'), cuts }
}

/** An arc's radius changes evenly from its start to its end. */
export function pointOfMove({ from, to, arc }, t) {
  if (!arc) return from.map((value, axis) => value + t * (to[axis] - value))
  const radius = arc.radii[0] + t * (arc.radii[1] - arc.radii[0])
  const angle = arc.angle + t * arc.sweep
  return [arc.center[0] + radius * Math.cos(angle), arc.center[1] + radius * Math.sin(angle)]
}

export function distanceToMove(move, [x, y]) {
  const { from, to, arc } = move
  const gapAt = (t) => {
    const point = pointOfMove(move, Math.max(0, Math.min(1, t)))
    return Math.hypot(point[0] - x, point[1] - y)
  }
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  if (!arc) return gapAt(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0)
  const middle = arc.angle + arc.sweep / 2
  const turn = turnBetween([Math.cos(middle), Math.sin(middle)], [x - arc.center[0], y - arc.center[1]])
  return gapAt(0.5 + turn / arc.sweep)
}
