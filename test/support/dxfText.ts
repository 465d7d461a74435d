// Small DXF files, written as words: "0 LINE 10 1.5 …", a code and a value in turn.

export const toLines = (words: string): string => `${words.trim().split(/\s+/).join('\n')}\n`

export function dxf(entities: string, { header = '', layers = '', blocks = '' } = {}): string {
  const tables = layers && `0 TABLE 2 LAYER ${layers} 0 ENDTAB`
  const sections = Object.entries({ HEADER: header, TABLES: tables, BLOCKS: blocks, ENTITIES: entities })
  const written = sections
    .filter(([, body]) => body)
    .map(([name, body]) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`)
  return toLines(`${written.join(' ')} 0 EOF`)
}

export const block = (name: string, body: string, extra = '') =>
  `0 BLOCK 2 ${name} ${extra} ${body} 0 ENDBLK `

export const line = (extra = '') => `0 LINE ${extra} 10 0 20 0 11 1 21 0 `

/** The groups of an ASCII file in binary, with the codes of R12 or the later ones. It knows only the common codes. */
export function toBinary(text: string, codeBytes: 1 | 2): Buffer {
  const packed = (array: ArrayBufferView) => Buffer.from(array.buffer)
  const groups = [...text.matchAll(/(.*)\n(.*)\n/g)].flatMap(([, codeText, value]) => {
    const code = Number(codeText)
    const within = (...ends: number[]) => ends.filter((end) => end <= code).length % 2 === 1
    const wide = packed(Uint16Array.of(code))
    const head = codeBytes === 2 ? wide : Buffer.from(code < 255 ? [code] : [255, ...wide])
    if (within(10, 60, 210, 240)) return [head, packed(Float64Array.of(Number(value)))]
    if (within(60, 80, 270, 290, 370, 390)) return [head, packed(Int16Array.of(Number(value)))]
    if (within(90, 100, 420, 430, 440, 460)) return [head, packed(Int32Array.of(Number(value)))]
    return [head, within(290, 300) ? Buffer.of(Number(value)) : Buffer.from(`${value}\0`, 'latin1')]
  })
  return Buffer.concat([Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'), ...groups])
}

/** Two helices and a negative radius, in paper space. */
export const PAPER_SAMPLE = dxf(
  `0 VIEWPORT 67 1 10 0 20 0 40 9 41 9
   0 HELIX 67 1 100 AcDbSpline 71 3 72 8 73 4 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1
     10 10 20 0 10 10 20 10 10 -10 20 10 10 -10 20 0
     100 AcDbHelix 90 29 10 0 20 0 11 10 21 0 12 0 22 0 32 1 40 10 41 0.5 42 0 290 1
   0 HELIX 67 1 100 AcDbHelix 10 0 20 0 11 2 21 0 12 0 22 0 32 1 40 3 41 0.75 42 1 290 0
   0 ARC 67 1 10 0 20 0 40 -2 50 0 51 90`,
  { blocks: block('*Paper_Space0', line()) },
)

/** Something of every kind that the reader knows. */
export const SAMPLE = dxf(
  `0 LINE 8 Cut 10 0.5 20 0 30 0 11 10 21 0.25 31 2
   0 ARC 8 Cut 62 3 10 5 20 5 40 2.5 50 300 51 45 230 -1
   0 CIRCLE 420 1193046 10 -4 20 3 40 1.5
   0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.5 41 0.5 42 4
   0 LWPOLYLINE 90 3 70 1 10 0 20 0 42 0.5 10 4 20 0 10 4 20 3 42 -1
   0 POLYLINE 66 1 70 0 0 VERTEX 10 0 20 9 42 1 0 VERTEX 10 3 20 9 0 SEQEND
   0 SPLINE 70 4 71 2 72 7 73 4 40 0 40 0 40 0 40 1 40 2 40 2 40 2
     10 0 20 0 41 1 10 1 20 2 41 2 10 3 20 2 41 0.5 10 4 20 0 41 1
   0 SPLINE 70 0 71 3 74 3 12 0 22 1 11 0 21 0 11 2 21 2 11 5 21 1
   0 TEXT 1 note
   0 INSERT 8 Cut 2 hole 10 20 20 0 41 2 50 30 70 2 71 2 44 5 45 5`,
  {
    header: '9 $INSUNITS 70 4',
    layers: '0 LAYER 2 Cut 70 0 62 1',
    blocks: block('hole', '0 CIRCLE 62 0 10 1 20 1 40 1', '10 1 20 1'),
  },
)
