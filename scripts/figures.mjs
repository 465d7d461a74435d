// Compares and lays out figures: { label, published, computed, tolerance?, note? }.

/** What a published 0 stands for, and the share by which any other exact figure may be missed. */
const ROUNDING = 1e-12

/** The share of a figure by which rounding may tip its last printed digit. */
const LAST_PLACES = 1e-14

const DECIMAL = /^[+-]?(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i

/** The value, the unit of its last printed digit and its significant digits. Fractions are exact, as are whole numbers. */
function read(published) {
  const text = String(published).trim().replaceAll('−', '-')
  const match = DECIMAL.exec(text)
  if (!match) {
    const [numerator, denominator] = text.split('/')
    return { value: Number(numerator) / Number(denominator), unit: 0, digits: 12 }
  }
  const [, whole, decimals, exponent] = match
  const value = text === '' ? NaN : Number(text)
  if (value === 0 || (decimals === '' && exponent === undefined)) return { value, unit: 0, digits: 12 }
  const digits = (whole + decimals).replace(/^0+/, '').length
  return { value, unit: 10 ** (Number(exponent ?? 0) - decimals.length), digits }
}

/** Whether the computed value rounds to the published one, or is within the figure's own tolerance of it. */
export function agrees({ published, computed, tolerance }) {
  const { value, unit } = read(published)
  const size = Math.abs(value) || 1
  const allowed = tolerance ?? (unit > 0 ? unit / 2 + LAST_PLACES * size : ROUNDING * size)
  return Number.isFinite(computed) && Math.abs(computed - value) <= allowed
}

/** Two digits more than were published, and in the same notation. */
function show({ published, computed }) {
  if (!Number.isFinite(computed) || computed === 0) return String(computed)
  const { value, unit, digits } = read(published)
  if (value === 0) return computed.toExponential(1)
  const shown = Math.min(digits + 2, 17)
  if (unit === 0) return String(Number(computed.toPrecision(shown)))
  return /e/i.test(published) ? computed.toExponential(shown - 1) : computed.toPrecision(shown)
}

/** One paper's table, with its notes numbered below it. */
export function report(title, figures) {
  const notes = [...new Set(figures.map(({ note }) => note).filter(Boolean))]
  const rows = figures.map((figure) => [
    figure.note ? `${figure.label} [${notes.indexOf(figure.note) + 1}]` : figure.label,
    String(figure.published),
    show(figure),
    !agrees(figure)
      ? 'DIFFERS'
      : figure.tolerance === undefined
        ? 'ok'
        : `ok, within ${Number(figure.tolerance.toPrecision(2))}`,
  ])
  const table = [['Figure', 'Published', 'Computed', ''], ...rows]
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)))
  const lines = table.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join('  ')}`.trimEnd())
  return {
    text: [title, '', ...lines, ...notes.map((note, k) => `  [${k + 1}] ${note}`)].join('\n'),
    disagreements: figures.filter((figure) => !agrees(figure)).length,
  }
}
