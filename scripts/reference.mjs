// Writes docs/reference.md from the TSDoc of the exports and from manifest.json: `node scripts/reference.mjs`.
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { readExports } from './exports.mjs'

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

const fenced = (text) => `\`\`\`ts\n${text}\n\`\`\``

const link = (name) => `[${code(name)}](#${name.toLowerCase()})`

/** The TSDoc says what an option means. The manifest has its default and range, which a test holds to the code. */
function optionsTable(parameters, overloads) {
  const fields = overloads.flatMap(({ options }) => options)
  const rows = parameters.map((parameter) => {
    const own = fields.filter(({ name }) => name === parameter.name)
    const type = [...new Set(own.map(({ type }) => type.replaceAll('readonly ', '')))].map(code).join(' or ')
    const meaning = own.find(({ doc }) => doc)?.doc ?? `${parameter.caption}.`
    return [
      code(parameter.name),
      parameter.values ? 'choice' : type,
      defaultOf(parameter),
      allowed(parameter),
      meaning,
    ]
  })
  return rows.length > 0 ? [table(['Option', 'Type', 'Default', 'Allowed', 'Meaning'], rows)] : []
}

/** An overload without TSDoc comes under that of the one before. */
function groupsOf(overloads) {
  const groups = []
  for (const { signature, doc } of overloads) {
    if (doc || groups.length === 0) groups.push({ doc, signatures: [] })
    groups.at(-1).signatures.push(signature)
  }
  return groups
}

const headingOf = ({ name, arguments: names }) => code(`${name}(${names.join(', ')})`)

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^a-z\d ]/g, '')
    .replaceAll(' ', '-')

function functionEntry(operation, overloads) {
  const results = [...new Set(overloads.flatMap(({ resultTypes }) => resultTypes))]
  return [
    `### ${headingOf(operation)}`,
    ...groupsOf(overloads).flatMap(({ signatures, doc }) => [doc, fenced(signatures.join('\n'))]),
    ...optionsTable(operation.parameters, overloads),
    ...(results.length > 0 ? [`Result: see ${results.map(link).join(', ')}.`] : []),
    'Example:',
    fenced(overloads.flatMap(({ examples }) => examples).join('\n')),
  ]
}

function typeEntry([name, { doc, definition, fields, examples }]) {
  const row = ({ name, isOptional, type, doc }) => [
    code(name + (isOptional ? '?' : '')),
    code(type.replaceAll('readonly ', '')),
    doc,
  ]
  return [
    `### ${code(name)}`,
    doc,
    ...(definition ? [fenced(definition)] : []),
    ...(fields ? [table(['Field', 'Type', 'Meaning'], fields.map(row))] : []),
    ...examples.map(fenced),
  ]
}

/** The page, formatted as the project's other pages are. */
export async function referencePage({ functions, types } = readExports()) {
  const { hosts, operations } = JSON.parse(readFileSync(new URL('../manifest.json', import.meta.url), 'utf8'))
  const blocks = [
    '# Reference',
    '`node scripts/reference.mjs` writes this page from the TSDoc and `manifest.json`. The package exports every operation by ' +
      'its name, and [`register`](register.md) puts it in the namespace of its section. Where an optional ' +
      'option shows no default, it is off or follows from the other arguments.',
    table(
      ['Host', 'Supported versions'],
      Object.entries(hosts).map((cells) => cells.map(code)),
    ),
    ...Object.entries(SECTIONS).flatMap(([namespace, title]) => {
      const own = operations.filter((operation) => operation.namespace === namespace)
      return [
        `## ${title}: ${code(namespace)}`,
        own.map((operation) => `[${code(operation.name)}](#${anchorOf(headingOf(operation))})`).join(', '),
        ...own.flatMap((operation) => functionEntry(operation, functions.get(operation.name))),
      ]
    }),
    '## Types',
    'The results and the arguments of the functions above. A field marked `?` may be absent.',
    ...[...types].sort(([a], [b]) => a.localeCompare(b, 'en')).flatMap(typeEntry),
  ]
  return format(blocks.join('\n\n'), { ...(await resolveConfig(REFERENCE)), filepath: REFERENCE })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE, await referencePage())
