import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { page, read, refusal } from './helpers'

const nested = (depth) => `${'<g>'.repeat(depth)}<circle r="1"/>${'</g>'.repeat(depth)}`
const levels = (count, make) => Array.from({ length: count }, (_, level) => make(level)).join('')
const fanOut = (leaf, depth) =>
  `<defs><g id="n0">${leaf}</g>${levels(depth, (n) => `<g id="n${n + 1}">${`<use href="#n${n}"/>`.repeat(10)}</g>`)}</defs><use href="#n${depth}"/>`
const withEntities = (declarations, body) => `<!DOCTYPE svg [${declarations}]>${page(body)}`

it.each([
  ['<path id="a" d="M0 0L1"/>', /line 2, <path id="a">: d ends at character 7, where it needs a number/],
  ['<path d="L1 1"/>', /needs M or m/],
  ['<path d="M0 0R1 1 2 2"/>', /needs a path command/],
  ['<path d="M0 0L. 1"/>', /needs a number/],
  ['<path d="M0 0A1 1 0 2 0 1 1"/>', /arc flag/],
  ['<polygon points="0 0 1 1 2"/>', /pairs/],
  ['<circle r="-1"/>', /r must not be negative/],
  ['<circle r="1,5"/>', /decimal comma/],
  ['<circle r="NaN"/>', /needs a number/],
  ['<g transform="rotate(1 2)"/>', /<g>: transform gives rotate 2 arguments/],
  ['<g transform="scale(2"/>', /needs "\)"/],
  ['<g transform="shift(2)"/>', /unknown function "shift"/],
  ['<g style="transform: rotate(45)"/>', /needs a unit/],
  ['<svg viewBox="0 0 1"/>', /viewBox must be/],
  ['<g id="a"><use href="#a"/></g>', /<g id="a">: it contains itself/],
  ['<use id="a" href="#b"/><use id="b" href="#a"/>', /contains itself/],
  ['<g>\n</a>', /line 3: the XML is malformed/],
])('refuses %s', (body, message) => {
  expect(refusal(page(body))).toMatch(message)
  expect(refusal(page(body))).toMatch(/^malformed-file: line \d/)
})

it.each([
  ['an empty file', ' \n', /is empty/],
  ['a cut-off file', page('<circle r="1"/>').slice(0, -12), /line 2: the file is cut off/],
  ['gzip', gzipSync(page('')), /gzip/],
  ['binary data', Uint8Array.from([137, 80, 78, 71, 0, 0, 0, 13]), /binary/],
  ['HTML', '<html/>', /root element is "html"/],
  ['an outside entity', withEntities('<!ENTITY a SYSTEM "part.xml">', '&a;'), /line 2: .*never opened/],
  ['an entity in itself', withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'), /contains itself/],
  ['a unit of no known size', page('<circle r="2ex"/>'), /"ex"/],
])('names %s', (_, input, message) => {
  expect(refusal(input)).toMatch(message)
})

it.each([
  ['65 groups', page(nested(65)), /nesting of groups.* 64/],
  ['100,000 groups', page(nested(100_000)), /nesting of groups.* 64/],
  [
    'a chain of uses',
    page(`<circle id="u0" r="1"/>${levels(9999, (n) => `<use id="u${n + 1}" href="#u${n}"/>`)}`),
    /nesting/,
  ],
  ['many copies', page(fanOut('<circle r="1"/>', 12)), /entities.* 2,000,000/],
  ['copies of a long path', page(fanOut(`<path d="M0 0${'h1'.repeat(999)}"/>`, 4)), /segments.* 5,000,000/],
  ['copies of nothing', page(fanOut('', 12)), /elements/],
  ['copies of padding', page(fanOut(`<path d="M0 0h1${' '.repeat(99_999)}"/>`, 4)), /characters/],
  [
    'growing entities',
    withEntities(
      `<!ENTITY e0 "ha">${levels(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`,
      '&e12;',
    ),
    /XML entities/,
  ],
  ['a huge number', page('<circle r="1e999"/>'), /a number in r/],
  ['a huge product', page('<circle r="1e40" transform="scale(1e40)"/>'), /coordinate/],
])('refuses %s at a limit', (_, input, message) => {
  expect(refusal(input)).toMatch(message)
  expect(refusal(input)).toMatch(/^limit-exceeded/)
})

it('reads what is within the limits', () => {
  expect(read(nested(64)).entities).toHaveLength(1)
  expect(read(fanOut('<circle r="1"/>', 3)).entities).toHaveLength(1000)
})
