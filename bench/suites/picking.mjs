// Picks on the teapot, against a mesh of 64 × 64 squares a patch.
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import patches from '../../examples/teapot.js'
import { listOf, randomSource } from '../inputs.mjs'
import { race, rowsOf } from '../race.mjs'

const SIDE = 64
const PEER = 'three-mesh-bvh'

function meshOf({ bezierPatch, valueAt }) {
  const [positions, indices] = [[], []]
  for (const controlPoints of patches) {
    const patch = bezierPatch({ controlPoints })
    for (let i = 0; i <= SIDE; i++) {
      for (let j = 0; j <= SIDE; j++) {
        const k = positions.length / 3
        positions.push(...valueAt([i / SIDE, j / SIDE], patch))
        if (i < SIDE && j < SIDE) indices.push(k, k + SIDE + 1, k + 1, k + 1, k + SIDE + 1, k + SIDE + 2)
      }
    }
  }
  return () =>
    new BufferGeometry()
      .setAttribute('position', new BufferAttribute(new Float32Array(positions), 3))
      .setIndex(indices)
}

export default function* (library) {
  const { bezierPatch, bezierSurface, createPicker, raycast } = library
  const newTeapot = () =>
    bezierSurface({ patches: patches.map((controlPoints) => bezierPatch({ controlPoints })) })
  const newMesh = meshOf(library)
  const teapot = newTeapot()
  const random = randomSource(6)
  const rays = listOf(5000, () => {
    const origin = new Vector3(random(-1, 1), random(-1, 1), random(-1, 1)).setLength(10)
    const direction = new Vector3(random(-3, 3.4), random(-2, 2), random(0, 3.15)).sub(origin).normalize()
    const ray = { origin: origin.toArray(), direction: direction.toArray() }
    return { ray, theirs: new Ray(origin, direction), distance: raycast(ray, teapot)[0]?.distance }
  })
  const [picker, tree] = [createPicker([teapot]), new MeshBVH(newMesh())]
  const picks = {
    ours: { run: ({ ray }) => picker.pick(ray) },
    [PEER]: { run: ({ theirs }) => tree.raycastFirst(theirs, DoubleSide) },
  }
  const isRight = (hit, { distance }) =>
    hit ? Math.abs(hit.distance - distance) < 1e-3 : distance === undefined
  yield* rowsOf('Teapot: pick', race(rays, picks, isRight), { [PEER]: 1 })

  const probe = rays.find(({ distance }) => distance)
  const setUps = {
    ours: {
      fresh: true,
      prepare: newTeapot,
      run: (shape) => createPicker([shape]),
      read: (built) => built.pick(probe.ray),
    },
    [PEER]: {
      fresh: true,
      prepare: newMesh,
      run: (mesh) => new MeshBVH(mesh),
      read: (built) => built.raycastFirst(probe.theirs, DoubleSide),
    },
  }
  yield* rowsOf('Teapot: set-up', race([probe], setUps, isRight), { [PEER]: 1 })
}
