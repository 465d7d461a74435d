// A strict reader of ISO 10303-21, and a check of the topology that it holds. Unlike OpenCascade it heals nothing.
import { curveAt, parametersOfEdge, surfaceAt, surfaceParameters } from './stepGeometry'
import { cross, distance, dot, subtract } from '../../core/numeric/vectors'

const TAU = 2 * Math.PI

function ensure(condition, message) {
  if (!condition) throw new Error(message)
}

const TOKEN =
  /\n*(?:(?<string>'(?:[ -&(-[\]-~]|''|\\\\|\\X2\\(?:[0-9A-F]{4})+\\X0\\|\\X4\\(?:[0-9A-F]{8})+\\X0\\)*')|(?<real>-?\d+\.\d*(?:E[-+]?\d+)?)|(?<integer>-?\d+)|(?<name>#\d+)|(?<word>\.[A-Z_][A-Z_0-9]*\.)|(?<keyword>[A-Z][A-Z_0-9-]*)|(?<mark>[(),;=*$]))/y

const decoded = (literal) =>
  literal.slice(1, -1).replace(/''|\\\\|\\X([24])\\([0-9A-F]+)\\X0\\/g, (all, size, hex) => {
    if (!size) return all[0]
    return String.fromCodePoint(
      ...hex.match(size === '2' ? /.{4}/g : /.{8}/g).map((own) => parseInt(own, 16)),
    )
  })

/**
 * Each instance is `{ id, type, fields, records }`, where `records` has the fields of each of its types. A reference is
 * the instance itself, a real is a number and an integer a bigint, and `.T.` and `.F.` are booleans.
 */
export function parseStep(text) {
  let token
  TOKEN.lastIndex = 0
  const advance = () => {
    const [taken, at] = [token, TOKEN.lastIndex]
    token = text.slice(at, at + 2) === '\n' ? {} : TOKEN.exec(text)?.groups
    ensure(token, `bad syntax at ${JSON.stringify(text.slice(at, at + 40))}`)
    return taken
  }
  const take = (kind, value?) => {
    ensure(
      token[kind] && (!value || token[kind] === value),
      `expected ${value ?? kind} at ${TOKEN.lastIndex}`,
    )
    return advance()[kind]
  }
  const instances = new Map()
  const named = (id) => instances.get(id) ?? instances.set(id, { id }).get(id)
  const value = () => {
    if (token.mark === '(') return values()
    if (token.keyword) return { type: take('keyword'), fields: values() }
    const { string, real, integer, name, word, mark } = advance()
    if (string) return decoded(string)
    if (real || integer) return real ? Number(real) : BigInt(integer)
    if (name) return named(name)
    ensure(word || '*$'.includes(mark), `unexpected ${mark}`)
    return { '.T.': true, '.F.': false }[word] ?? word ?? mark
  }
  const values = () => {
    const found = []
    take('mark', '(')
    while (token.mark !== ')' && (found.length === 0 || take('mark', ','))) found.push(value())
    advance()
    return found
  }
  const statements = (...keywords) =>
    keywords.forEach((keyword) => take('keyword', keyword) && take('mark', ';'))
  advance()
  statements('ISO-10303-21', 'HEADER')
  const header = {}
  for (const type of ['FILE_DESCRIPTION', 'FILE_NAME', 'FILE_SCHEMA']) {
    header[take('keyword', type)] = values()
    take('mark', ';')
  }
  statements('ENDSEC', 'DATA')
  while (token.name) {
    const instance = named(take('name'))
    ensure(!instance.records, `${instance.id} is there twice`)
    take('mark', '=')
    const isComplex = token.mark === '(' && advance()
    instance.records = {}
    do instance.records[take('keyword')] = values()
    while (isComplex && token.keyword)
    const types = Object.keys(instance.records)
    ensure(types.join() === types.toSorted().join(), `the types of ${instance.id} are out of order`)
    if (isComplex) take('mark', ')')
    else Object.assign(instance, { type: types[0], fields: instance.records[types[0]] })
    take('mark', ';')
  }
  statements('ENDSEC', 'END-ISO-10303-21')
  for (const { id, records } of instances.values()) ensure(records, `${id} is missing`)
  const all = (type) => [...instances.values()].filter(({ records }) => type in records)
  return { header, all }
}

const STEPS = 24
const shares = Array.from({ length: STEPS }, (_, k) => (k + 0.5) / STEPS)

const pointOfVertex = (vertex) => vertex.fields[1].fields[1]

/** The coedges of a bound, in the face's direction. */
function coedgesOf({ fields: [, loop, isAlong] }) {
  const coedges = loop.fields[1].map(({ fields: [, , , edge, isForward] }) => ({
    edge,
    isForward: isForward === isAlong,
    ends: isForward === isAlong ? edge.fields.slice(1, 3) : edge.fields.slice(1, 3).reverse(),
  }))
  return isAlong ? coedges : coedges.reverse()
}

/** A loop in the surface's parameters. Its edges are checked to lie on the surface, and to end at their vertices. */
function outlineOf(coedges, surface, hasSameSense, uncertainty) {
  const outline = []
  for (const { edge, isForward } of coedges) {
    const [, start, end, geometry] = edge.fields
    const [curve, pcurves] = /^(SURFACE|SEAM)_CURVE$/.test(geometry.type)
      ? geometry.fields.slice(1)
      : [geometry, []]
    const [from, to] = parametersOfEdge(curve, pointOfVertex(start), pointOfVertex(end), start === end)
    for (const [vertex, at] of [
      [start, from],
      [end, to],
    ])
      ensure(
        distance(pointOfVertex(vertex), curveAt(curve, at)) <= uncertainty,
        `${edge.id} misses ${vertex.id}`,
      )
    const pcurve = pcurves
      .filter(({ fields }) => fields[1] === surface)
      .at(isForward === hasSameSense ? 0 : -1)
    const ts = [1e-6, ...shares, 1 - 1e-6].map(
      (share) => from + (isForward ? share : 1 - share) * (to - from),
    )
    for (const t of ts) {
      const point = curveAt(curve, t)
      const uv = pcurve ? curveAt(pcurve.fields[2].fields[1][0], t) : surfaceParameters(surface, point)
      ensure(distance(surfaceAt(surface, uv), point) <= uncertainty, `${edge.id} is off ${surface.id}`)
      if (!pcurve && surface.type !== 'PLANE' && outline.length > 0) unwrap(uv, outline.at(-1), t === ts[0])
      outline.push(uv)
    }
  }
  return outline

  /** Angles go on from those before. At a pole u jumps, the way that keeps the face on the left. */
  function unwrap(uv, last, isAtVertex) {
    for (const axis of surface.type === 'TOROIDAL_SURFACE' ? [0, 1] : [0])
      uv[axis] += TAU * Math.round((last[axis] - uv[axis]) / TAU)
    const girth = ([u, v]) => distance(surfaceAt(surface, [u, v]), surfaceAt(surface, [u + Math.PI, v]))
    if (!isAtVertex || girth(last) > girth(outline.at(-2)) / 100) return
    const way = last[1] < outline.at(-2)[1] === hasSameSense ? 1 : -1
    if (way * (uv[0] - last[0]) < 1e-2) uv[0] += way * TAU
  }
}

/** By Green's theorem: the outline's area in the parameters, and the volume of the cone over it from `apex`. */
function integrate(outline, surface, apex) {
  const flux = (u, v) => {
    const [point, alongU, alongV] = [
      [u, v],
      [u + 1e-5, v],
      [u, v + 1e-5],
    ].map((uv) => surfaceAt(surface, uv))
    return dot(subtract(point, apex), cross(subtract(alongU, point), subtract(alongV, point))) / 3e-10
  }
  const [[base]] = outline
  let [area, volume] = [0, 0]
  outline.forEach((to, k) => {
    const from = outline.at(k - 1)
    const [width, v, step] = [(from[0] + to[0]) / 2 - base, (from[1] + to[1]) / 2, to[1] - from[1]]
    area += width * step
    const across = surface.type === 'PLANE' ? [0.5] : shares.filter((_, j) => j % 3 === 1)
    if (Math.abs(width * step) > 1e-9)
      volume +=
        (width * step * across.reduce((sum, share) => sum + flux(base + share * width, v), 0)) / across.length
  })
  return { area, volume }
}

/** The volume of a shell, to a few percent, once all of it is found in order. */
function checkShell(shell, uncertainty) {
  const uses = new Map()
  let [apex, volume] = [null, 0]
  for (const face of shell.fields[1]) {
    const [, bounds, surface, hasSameSense] = face.fields
    ensure(
      bounds.filter(({ type }) => type === 'FACE_OUTER_BOUND').length === 1,
      `${face.id} needs one outer bound`,
    )
    for (const bound of bounds) {
      const coedges = coedgesOf(bound)
      apex ??= pointOfVertex(coedges[0].ends[0])
      coedges.forEach(({ edge, isForward, ends }, k) => {
        ensure(ends[0] === coedges.at(k - 1).ends[1], `${bound.id} is not connected`)
        uses.set(edge, [...(uses.get(edge) ?? []), isForward].sort())
      })
      const own = integrate(outlineOf(coedges, surface, hasSameSense, uncertainty), surface, apex)
      ensure(
        own.area > 0 === (hasSameSense === (bound.type === 'FACE_OUTER_BOUND')),
        `${bound.id} runs the wrong way`,
      )
      volume += own.volume
    }
  }
  for (const [edge, senses] of uses) {
    const isRim = shell.type === 'OPEN_SHELL' && senses.length === 1
    ensure(isRim || senses.join() === 'false,true', `${edge.id} is not used once in each sense`)
  }
  ensure(shell.type === 'OPEN_SHELL' || volume > 0, `${shell.id} faces inward`)
  return volume
}

/** Throws at the first fault. Otherwise it gives the parsed file, with its uncertainty and the volume of each body. */
export function checkStep(text) {
  const file = parseStep(text)
  const uncertainty = Math.max(
    ...file.all('UNCERTAINTY_MEASURE_WITH_UNIT').map(({ fields }) => fields[0].fields[0]),
  )
  for (const shell of file.all('OPEN_SHELL')) checkShell(shell, uncertainty)
  const volumes = [...file.all('MANIFOLD_SOLID_BREP'), ...file.all('BREP_WITH_VOIDS')].map(
    ({ fields: [, outer, voids = []] }) =>
      voids.reduce(
        (rest, { fields: [, , shell, isAlong] }) => {
          ensure(isAlong === false, 'a void must be its shell, turned over')
          return rest - checkShell(shell, uncertainty)
        },
        checkShell(outer, uncertainty),
      ),
  )
  return { ...file, uncertainty, volumes }
}
