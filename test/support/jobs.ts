import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { main } from '../../plugin/cli/main'
import { Terminal } from '../../plugin/cli/terminal'
import { bezierCircle, bezierRectangle, writeDrawing } from '../../plugin/index'
import { pointOfMove, replay } from './gcode'
import { projectRoot, scratchFolder } from './project'
import * as builtCommand from './viewCommand'

export const disc = (x, y, radius) => bezierCircle({ center: [x, y], radius })

export const plate = (x, y, width, height) =>
  bezierRectangle({ center: [x + width / 2, y + height / 2], size: [width, height] })

/** A drawing, from the shapes on each layer. */
export const layered = (layers, units = 'mm') => ({
  units,
  entities: Object.entries(layers).flatMap(([layer, shapes]) =>
    [shapes].flat().map((shape) => ({ layer, shape })),
  ),
})

export function written(options, drawing) {
  const warnings = []
  const text = writeDrawing({ ...options, onWarning: (warning) => warnings.push(warning) }, drawing)
  const messageOf = (code) => warnings.find((warning) => warning.code === code)?.message
  return { text, codes: warnings.map(({ code }) => code), messageOf }
}

/** For each cut of a program, its box as left, bottom, right and top. Arcs must end or turn round at eighths. */
export const boxesOfCuts = (program) =>
  replay(program).cuts.map((moves) => {
    const points = moves.flatMap((move) => Array.from({ length: 9 }, (_, k) => pointOfMove(move, k / 8)))
    const along = (axis) => points.map((point) => Number(point[axis].toFixed(3)) + 0)
    return [Math.min, Math.max].flatMap((extreme) => [0, 1].map((axis) => extreme(...along(axis))))
  })

/** Runs `convert` in this process, on a file of that name and content. */
export async function converted(name, content, extension, ...flags) {
  const [input, output] = [join(scratchFolder(), name), join(scratchFolder(), `out.${extension}`)]
  writeFileSync(input, content)
  let report = ''
  const stream = { isTTY: false, write: (text) => void (report += text) }
  const status = await main(['convert', input, '-o', output, ...flags], new Terminal(stream, stream))
  return { status, report, text: status === 0 ? readFileSync(output, 'latin1') : null }
}

/** The program of the recipe for a box, as the built command writes it. */
export function boxProgram(...flags) {
  const page = readFileSync(join(projectRoot, 'docs/recipes/box.md'), 'utf8')
  const [, options] = /convert examples\/box\.js -o box\.gcode (.*)/.exec(page)
  return builtCommand.converted(
    join(projectRoot, 'examples/box.js'),
    'gcode',
    ...options.split(' '),
    ...flags,
  )
}
