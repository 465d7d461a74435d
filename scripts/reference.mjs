// Writes docs/reference.md from manifest.json: `node scripts/reference.mjs`.
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'

export const REFERENCE = fileURLToPath(new URL('../docs/reference.md', import.meta.url))

const SECTIONS = { primitives: 'Shapes and builders', rational: 'Operations' }
const BOUNDS = { above: '>', min: '≥', max: '≤', below: '<' }

const code = (text) => `\`${text}\``

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n')

function allowed(parameter) {
  const bounds = Object.keys(BOUNDS).filter((key) => key in parameter)
  return (parameter.values?.map(code) ?? bounds.map((key) => `${BOUNDS[key]} ${parameter[key]}`)).join(', ')
}

function defaultOf(parameter) {
  if (parameter.required) return 'required'
  if (parameter.default === 2 * Math.PI) return '2π'
  return 'default' in parameter ? code(JSON.stringify(parameter.default)) : ''
}

function entry({ name, summary, arguments: names, parameters }) {
  const rows = parameters.map((p) => [code(p.name), p.caption, p.type, defaultOf(p), allowed(p)])
  const options = rows.length > 0 ? [table(['Option', 'Meaning', 'Type', 'Default', 'Allowed'], rows)] : []
  return [`### ${code(`${name}(${names.join(', ')})`)}`, summary, ...options]
}

/** The page, formatted as the project's other pages are. */
export async function referencePage() {
  const { hosts, operations } = JSON.parse(readFileSync(new URL('../manifest.json', import.meta.url), 'utf8'))
  const blocks = [
    '# Reference',
    '`node scripts/reference.mjs` writes this page from `manifest.json`. The package exports every operation by ' +
      'its name, and [`register`](register.md) puts it in the namespace of its section. Where an optional ' +
      'option shows no default, it is off or follows from the other arguments.',
    table(
      ['Host', 'Supported versions'],
      Object.entries(hosts).map((cells) => cells.map(code)),
    ),
    ...Object.entries(SECTIONS).flatMap(([namespace, title]) => [
      `## ${title}: ${code(namespace)}`,
      ...operations.filter((operation) => operation.namespace === namespace).flatMap(entry),
    ]),
  ]
  return format(blocks.join('\n\n'), { ...(await resolveConfig(REFERENCE)), filepath: REFERENCE })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE, await referencePage())
