// Each function has a real program read a file's text, and gives what it drew as polylines.
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pointOn } from '../support/dxfGeometry'
import { enclosedVolume } from '../support/meshFiles'
import { scratchFolder } from '../support/project'
import { flatten } from './compare'

const TIMEOUT_MS = 20_000

/** A folder with those files, in which programs run and keep their settings. */
function workplace(files) {
  const cwd = scratchFolder()
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
  const env = { ...process.env, HOME: cwd, XDG_RUNTIME_DIR: cwd, QT_QPA_PLATFORM: 'offscreen' }
  const run = (program, ...args) => {
    const limits = { timeout: TIMEOUT_MS, killSignal: 'SIGKILL', maxBuffer: 2 ** 28 }
    const { error, status, stdout, stderr } = spawnSync(program, args, {
      cwd,
      env,
      encoding: 'utf8',
      ...limits,
    })
    if (error) throw new Error(`${program} is missing or hung (.ci/run installs it): ${error.message}`)
    if (status !== 0) throw new Error(`${program} refused the file: ${stderr}`)
    return stdout
  }
  return { run, read: (name) => readFileSync(join(cwd, name), 'utf8') }
}

const numbersIn = (text) => (text.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number)

/** Of path data with the absolute commands M, L, C and Z. `place` maps each point. */
function polylinesOf(data, place, deviation) {
  const polylines = []
  for (const [, command, text] of data.matchAll(/([MLCZz])([^MLCZz]*)/g)) {
    const numbers = numbersIn(text)
    const points = numbers.flatMap((x, k) => (k % 2 ? [] : [place(x, numbers[k + 1])]))
    const line = polylines.at(-1)
    if (command === 'M') polylines.push(points)
    else if (command === 'L') line.push(...points)
    else if (command === 'C') {
      const cubic = { controlPoints: [line.at(-1), ...points], weights: [1, 1, 1, 1] }
      line.push(...flatten((t) => pointOn(cubic, t), deviation))
    } else line.push(line[0])
  }
  return polylines.filter((line) => line.length > 1)
}

const pathsIn = (svg) => [...svg.matchAll(/<path([^>]*)\sd="([^"]*)"([^>]*)>/g)]

/** Cairo's SVG has points for units, and y down. */
function strokesOf(svg, pointsPerUnit) {
  return pathsIn(svg.replace(/<defs>[^]*<\/defs>/, '')).flatMap(([, before, data, after]) => {
    const [a, b, c, d, e, f] = numbersIn(/matrix\((.*?)\)/.exec(before + after)?.[1] ?? '1 0 0 1 0 0')
    const place = (x, y) => [(a * x + c * y + e) / pointsPerUnit, -(b * x + d * y + f) / pointsPerUnit]
    return polylinesOf(data, place, 1e-3 / pointsPerUnit)
  })
}

const POINTS_PER_MM = 72 / 25.4
const PRINT = { paper: 200, drawing: 180, dpi: 2400 }

/** LibreCAD prints whole dots. This is one of them, as a share of the drawing's size. */
export const LIBRECAD_DOT = 25.4 / PRINT.dpi / PRINT.drawing

/** Printed at a known scale, about the centre of the page. */
export function libreCad(dxf, size, millimetresPerUnit) {
  const { run } = workplace({ 'a.dxf': dxf })
  const scale = PRINT.drawing / (size * millimetresPerUnit)
  const page = ['-p', `${PRINT.paper}x${PRINT.paper}`, '-r', String(PRINT.dpi), '-s', String(scale)]
  run('librecad', 'dxf2pdf', '-m', '-c', ...page, 'a.dxf')
  return strokesOf(run('pdftocairo', '-svg', 'a.pdf', '-'), (POINTS_PER_MM * PRINT.drawing) / size)
}

/** The outlines of the area that it imports. Circles get 720 sides, and a DXF's numbers are multiplied by `scale`. */
export function openScad(text, extension, scale = 1) {
  const { run, read } = workplace({
    [`a.${extension}`]: text,
    'a.scad': `import("a.${extension}", scale = ${scale}, $fn = 720);`,
  })
  run('openscad', '-o', 'out.svg', 'a.scad')
  return pathsIn(read('out.svg')).flatMap(([, , data]) => polylinesOf(data, (x, y) => [x, -y]))
}

/** Circles get 720 sides. */
export function gdal(dxf) {
  const { run } = workplace({ 'a.dxf': dxf })
  const json = run('ogr2ogr', '--config', 'OGR_ARC_STEPSIZE', '0.5', '-f', 'GeoJSON', '/vsistdout/', 'a.dxf')
  return JSON.parse(json).features.map(({ geometry }) => geometry.coordinates)
}

/** In millimetres, as librsvg draws it on a page of the file's own size. */
export function rsvg(svg) {
  const { run } = workplace({ 'a.svg': svg })
  return strokesOf(run('rsvg-convert', '--dpi-x', '72', '--dpi-y', '72', '-f', 'svg', 'a.svg'), POINTS_PER_MM)
}

function alongArc([x0, y0], [x, y, cx, cy, turn], deviation) {
  const [from, to] = [Math.atan2(y0 - cy, x0 - cx), Math.atan2(y - cy, x - cx)]
  const sweep = turn * ((turn * (to - from) + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI)
  const radius = Math.hypot(x0 - cx, y0 - cy)
  const at = (t) => [cx + radius * Math.cos(from + t * sweep), cy + radius * Math.sin(from + t * sweep)]
  return [...flatten(at, deviation), [x, y]]
}

/** What LinuxCNC cuts with the spindle on, in the program's units, and each feed mode, rate and unit that it cuts with. */
export function linuxCnc(program, deviation) {
  const { run } = workplace({ 'a.ngc': program, 'tool.tbl': 'T1 P1 D0.1\n' })
  const [cuts, feeds] = [[], new Set()]
  const state = { units: '', rate: 0, perRevolution: false, isOn: false }
  let position = [0, 0]
  for (const [, call, text] of run('rs274', '-t', 'tool.tbl', '-g', 'a.ngc').matchAll(
    / ([A-Z_]+)\((.*)\)/g,
  )) {
    const numbers = numbersIn(text)
    if (call === 'USE_LENGTH_UNITS') state.units = text.endsWith('MM') ? 'mm' : 'in'
    if (call === 'SET_FEED_RATE') state.rate = numbers[0]
    if (call === 'SET_FEED_MODE') state.perRevolution = numbers[1] === 1
    if (call.includes('_SPINDLE_') && !call.startsWith('SET')) state.isOn = call.startsWith('START')
    if (!['STRAIGHT_TRAVERSE', 'STRAIGHT_FEED', 'ARC_FEED'].includes(call)) continue
    const end = numbers.slice(0, 2)
    if (state.isOn) {
      cuts.push(call === 'ARC_FEED' ? alongArc(position, numbers, deviation) : [position, end])
      feeds.add(`${state.rate} ${state.units} a ${state.perRevolution ? 'revolution' : 'minute'}`)
    }
    position = end
  }
  return { cuts, feeds: [...feeds] }
}

/** The volume that OpenSCAD finds in a mesh. Its intersection with a large cube fails unless it is a solid. */
export function openScadMesh(bytes, extension) {
  const { run, read } = workplace({
    [`a.${extension}`]: bytes,
    'a.scad': `intersection() { import("a.${extension}"); cube(1000, center = true); }`,
  })
  run('openscad', '-o', 'out.stl', 'a.scad')
  const points = [...read('out.stl').matchAll(/vertex (.*)/g)].map(([, text]) => text.split(' ').map(Number))
  return enclosedVolume(points.flatMap((_, k) => (k % 3 === 0 ? [points.slice(k, k + 3)] : [])))
}
