import { describe, expect, it } from 'vitest'
import { readSvg } from '../../../../plugin/formats/svg/read'
import { messages, page, read } from './helpers'
import { MEASURABLE } from './samples'

describe('layers and colours', () => {
  it('prefers an Inkscape layer, then the outermost id', () => {
    const { entities } = read(`<circle r="1"/><g><g id="outer"><g id="inner"><circle r="1"/></g></g></g>
      <g id="layer1" xmlns:k="http://www.inkscape.org/namespaces/inkscape" k:groupmode="layer" k:label="Cut &amp; fold">
      <g id="g7" k:label="no layer"><circle r="1"/><use href="#inner"/></g></g>`)
    expect(entities.map(({ layer }) => layer)).toEqual(['0', 'outer', 'Cut & fold', 'Cut & fold'])
  })

  it.each([
    ['', null],
    ['stroke="Red" fill="blue"', [1, 0, 0, 1]],
    ['stroke="none" fill="#00f"', [0, 0, 1, 1]],
    ['stroke="red" style="stroke: rgb(0%, 100%, 0%); stroke-opacity: .5" opacity="50%"', [0, 1, 0, 0.25]],
    ['stroke="currentColor" color="hsl(180, 100%, 50%)"', [0, 1, 1, 1]],
    ['stroke="url(#gradient)" fill="#ff00ff"', [1, 0, 1, 1]],
    ['stroke="red" class="st0"', [0, 0, 1, 1]],
  ])('inherits the colour of %s', (attributes, color) => {
    const drawing = read(`<g ${attributes}><circle r="1"/></g><style>.st0{stroke:blue}</style>`)
    expect(drawing.entities[0].color).toEqual(color)
  })
})

it('counts all that it leaves out', () => {
  const drawing =
    read(`<style>circle:hover { display: none } a:hover { cursor: pointer } @import "more.css";</style>
    <title>t</title><x:settings xmlns:x="urn:x"/><x:box xmlns:x="urn:x"><circle r="1"/></x:box>
    <text>a</text><text>b</text><image href="a.png"/><g display="none"><circle r="1"/></g><circle r="0"/><path d="M1 1z"/>
    <use href="#nothing"/><use href="other.svg#a"/><circle r="1" transform="scale(0)"/>
    <path d="M0 0h1" clip-path="url(#c)" mask="url(#m)" style="marker: url(#k)" stroke-dasharray="1 2" fill="none"/>`)
  expect(drawing.entities).toHaveLength(1)
  expect(messages(drawing).split('\n')).toEqual([
    'skipped: 2 text, 2 zero-size circle, 1 element of another namespace, 1 image, 1 hidden group, ' +
      '1 zero-length path, 1 use of a missing element, 1 use of another file',
    'not applied: 1 style rule, 1 linked style sheet, 1 clipping path, 1 mask, 1 marker, 1 dash pattern',
    'read, though without stroke or fill: 1 path',
  ])
})

describe('files as people save them', () => {
  const text = MEASURABLE.illustrator
  const clean = readSvg(text)

  it('reads prefixes and entities', () => {
    expect(clean.entities.map(({ layer, color }) => [layer, color])).toEqual([
      ['Größe', [227 / 255, 6 / 255, 19 / 255, 1]],
      ['Größe', [0, 0, 1, 1]],
    ])
  })

  it.each([
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['blank lines around', `\n\n${text}\n\n`],
    ['a byte order mark', Buffer.from(`\ufeff${text}`)],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('gives the same with %s', (_, input) => {
    expect(readSvg(input)).toEqual(clean)
  })

  it('follows a declared code page', () => {
    const file = `<?xml version="1.0" encoding="windows-1251"?>${page('<g id="\xd0\xe5\xe7"><circle r="1"/></g>')}`
    expect(readSvg(Buffer.from(file, 'latin1')).entities[0].layer).toBe('Рез')
  })
})
