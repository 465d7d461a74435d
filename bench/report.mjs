// A suite's results as the Markdown that docs/benchmarks.md holds.

const round = (value) =>
  Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString('en-US', { maximumFractionDigits: 4 })

const duration = (ms) =>
  ms < 1 ? `${round(1000 * ms)} µs` : ms < 1000 ? `${round(ms)} ms` : `${round(ms / 1000)} s`

/** A row that has `bytes` compares those, in place of times. */
const costOf = ({ time, bytes }) => (bytes === undefined ? duration(time) : `${round(bytes / 2 ** 20)} MB`)

const speedOf = ({ ours, theirs }) => (theirs.bytes ?? theirs.time) / (ours.bytes ?? ours.time)

const cellsOf = (row) => [
  row.work,
  row.peer,
  costOf(row.ours),
  costOf(row.theirs),
  `${round(speedOf(row))}×`,
  `${round(100 * row.ours.wrong)} and ${round(100 * row.theirs.wrong)}`,
]

/** A table of the rows, aligned as Prettier does it, and then the notes. */
export function markdownOf(results) {
  const head = ['Work', 'Against', 'Ours', 'Theirs', 'Speed', 'Wrong, %']
  const body = results.filter(({ work }) => work).map(cellsOf)
  const widths = head.map((_, k) => Math.max(...[head, ...body].map((cells) => cells[k].length)))
  const lines = [head, widths.map((width) => '-'.repeat(width)), ...body].map(
    (cells) => `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`,
  )
  return [lines.join('\n'), ...results.flatMap(({ note }) => note ?? [])].join('\n\n')
}

/** A sentence for each target that was missed. */
export const missesOf = (results) =>
  results.flatMap((row) =>
    row.target && speedOf(row) < row.target
      ? `${row.work}: ${round(speedOf(row))}× against ${row.peer}; the target is ${round(row.target)}×.`
      : row.missed || [],
  )

/** The page, with new text between `<!-- name -->` and `<!-- /name -->`. */
export function withSection(page, name, text) {
  const section = new RegExp(`(?<=<!-- ${name} -->).*?(?=<!-- /${name} -->)`, 's')
  if (!section.test(page)) throw new Error(`The page has no <!-- ${name} --> and <!-- /${name} -->`)
  return page.replace(section, () => `\n\n${text}\n\n`)
}
