import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { boundaryOf } from '../../../core/solids/boundary'
import { solidVolume } from '../../../core/solids/volume'
import { orientationOf } from '../../../core/topology/orientation'
import { freeEdgeOf, topologyOf } from '../../../core/topology/topology'
import { randomSource } from '../../support/random'
import { curveOf, pathOf, regionOf } from '../../support/solids'

const merged = (...patches) => core.bezierSurface({ patches })
const cube = (x = 0, y = 0) =>
  core.extrudeSurface({ height: 2 }, core.bezierRectangle({ size: [2, 2], center: [x, y] }))
const teardrop = pathOf([curveOf(0, 0, 10, 10, -10, 10, 0, 0)], true)
const disc = (radius, x = 0) => core.bezierCircle({ radius, center: [x, 0] })

/** V − E + F less the inner loops, which is 2 − 2 · genus for one shell. */
function eulerCharacteristic({ vertices, edges, faces }) {
  const innerLoops = faces.reduce((sum, { loops }) => sum + loops.length - 1, 0)
  return vertices.length - edges.filter(({ isPole }) => !isPole).length + faces.length - innerLoops
}

const endsOf = ({ edge, isForward }) => (isForward ? [edge.start, edge.end] : [edge.end, edge.start])

const GENUS = {
  cube: [cube(), 0],
  sphere: [core.bezierSphere(), 0],
  torus: [core.bezierTorus(), 1],
  teardrop: [core.extrudeSurface({}, teardrop), 0],
  twoHoles: [core.extrudeSurface({}, regionOf(disc(9), disc(1, 3), disc(1, -3))), 2],
}

describe.each(Object.keys(GENUS))('the topology of %s', (name) => {
  const [whole, genus] = GENUS[name]
  const random = randomSource(11)
  const change = (patch) =>
    (random() < 0.5 ? core.split([random(0.1, 0.9), random(0.1, 0.9)], patch) : [patch])
      .map((part) => (random() < 0.5 ? core.reverse(part) : part))
      .map((part) => (random() < 0.5 ? core.elevateDegree({ degree: 4 }, part) : part))
  const remade = () => core.bezierSurface({ patches: whole.patches.flatMap(change), caps: whole.caps })

  it("obeys Euler's formula, with closed loops and two faces on each edge, however the patches are cut", () => {
    for (const surface of [whole, remade(), remade(), remade()]) {
      const topology = topologyOf(surface)
      expect(eulerCharacteristic(topology)).toBe(2 - 2 * genus)
      for (const { isPole, coedges } of topology.edges) expect(coedges).toHaveLength(isPole ? 1 : 2)
      for (const loop of topology.faces.flatMap(({ loops }) => loops))
        loop.forEach((coedge, k) => expect(endsOf(coedge)[1]).toBe(endsOf(loop[(k + 1) % loop.length])[0]))
      expect(solidVolume(surface) / solidVolume(whole)).toBeCloseTo(1, 11)
    }
  })
})

describe('sewing', () => {
  it('finds poles and seams', () => {
    expect(topologyOf(core.bezierSphere()).edges.filter(({ isPole }) => isPole)).toHaveLength(8)
    const { edges } = topologyOf(core.extrudeSurface({ caps: false }, teardrop))
    expect(edges.map(({ coedges }) => coedges.length).sort()).toEqual([1, 1, 2])
  })

  it('joins loose edges across the gap asked for, and records how loose they are', () => {
    const { patches, caps } = core.bezierCylinder()
    const lifted = core.transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1e-4, 1], caps[1])
    const surface = core.bezierSurface({ patches, caps: [caps[0], lifted] })
    expect(freeEdgeOf(topologyOf(surface))).not.toBeNull()
    const loose = topologyOf(surface, 1e-3)
    expect(freeEdgeOf(loose)).toBeNull()
    for (const { edge } of loose.faces[5].loops[0]) expect(edge.tolerance).toBeCloseTo(1e-4, 12)
    for (const { edge } of loose.faces[4].loops[0]) expect(edge.tolerance).toBe(0)
  })

  it('finds an opening that is a small part of an edge', () => {
    const { patches, caps } = cube()
    const short = core.trim({ to: [0.99, 1] }, patches[0])
    expect(
      freeEdgeOf(topologyOf(core.bezierSurface({ patches: [short, ...patches.slice(1)], caps }))),
    ).not.toBeNull()
  })
})

describe('shells', () => {
  it('keeps solids apart that touch along an edge, whichever way each faces', () => {
    const surface = merged(cube(), core.reverse(cube(2, 2)))
    expect(orientationOf(surface).shells).toHaveLength(2)
    expect(solidVolume(surface)).toBeCloseTo(16, 12)
  })

  it('tells a cavity, and a body inside it', () => {
    const balls = [1, 3, 2].map((radius) => core.bezierSphere({ radius }))
    const volumes = boundaryOf('shape', merged(...balls), '').map(
      ({ volume }) => (3 * volume) / (4 * Math.PI),
    )
    volumes.forEach((volume, k) => expect(volume).toBeCloseTo([1, 27, -8][k], 5))
  })

  it('finds no side on a Möbius strip', () => {
    const rung = (k) => {
      const [turn, twist] = [(2 * Math.PI * k) / 6, (Math.PI * k) / 6]
      return [-1, 1].map((s) => {
        const radius = 4 + s * Math.cos(twist)
        return [radius * Math.cos(turn), radius * Math.sin(turn), s * Math.sin(twist)]
      })
    }
    const strip = [0, 1, 2, 3, 4, 5].map((k) => core.bezierPatch({ controlPoints: [rung(k), rung(k + 1)] }))
    expect(orientationOf(merged(...strip)).conflict).not.toBeNull()
    expect(orientationOf(merged(...strip.slice(1))).conflict).toBeNull()
  })
})
