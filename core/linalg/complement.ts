// Null spaces by Householder QR with pivoting: a tenth of the work of an SVD, for matrices read at every query.

export interface Complement {
  /** Orthonormal. */
  basis: Float64Array[]
  /** The longest part of a given vector that lies in the complement. */
  residual: number
}

/** Reflects entries `from` onwards in the hyperplane of `normal`, of length √2. Returns the square of those after `from`. */
function reflect(vector: Float64Array, normal: Float64Array, from: number): number {
  const size = vector.length
  let along = 0
  for (let i = from; i < size; i++) along += normal[i] * vector[i]
  vector[from] -= along * normal[from]
  let rest = 0
  for (let i = from + 1; i < size; i++) {
    const entry = (vector[i] -= along * normal[i])
    rest += entry * entry
  }
  return rest
}

/** `reflect` for four vectors from `first` on, a third faster: their sums do not wait for each other. */
function reflectFour(
  vectors: Float64Array[],
  first: number,
  normal: Float64Array,
  from: number,
  rests: Float64Array,
): void {
  const a = vectors[first]
  const b = vectors[first + 1]
  const c = vectors[first + 2]
  const d = vectors[first + 3]
  const size = normal.length
  let p = 0,
    q = 0,
    r = 0,
    s = 0
  for (let i = from; i < size; i++) {
    const n = normal[i]
    p += n * a[i]
    q += n * b[i]
    r += n * c[i]
    s += n * d[i]
  }
  let aa = 0,
    bb = 0,
    cc = 0,
    dd = 0
  for (let i = from; i < size; i++) {
    const n = normal[i]
    const w = (a[i] -= p * n)
    const x = (b[i] -= q * n)
    const y = (c[i] -= r * n)
    const z = (d[i] -= s * n)
    if (i === from) continue
    aa += w * w
    bb += x * x
    cc += y * y
    dd += z * z
  }
  rests[first] = aa
  rests[first + 1] = bb
  rests[first + 2] = cc
  rests[first + 3] = dd
}

function reflectAll(vectors: Float64Array[], normal: Float64Array, from: number, rests: Float64Array): void {
  let k = 0
  for (; k + 4 <= vectors.length; k += 4) reflectFour(vectors, k, normal, from, rests)
  for (; k < vectors.length; k++) rests[k] = reflect(vectors[k], normal, from)
}

/**
 * What is orthogonal to the vectors, each of `size` finite entries, which it overwrites. It takes the most
 * independent vector in turn, until the others are within `tolerance` of the span or `maxRank` are taken.
 */
export function orthogonalComplement(
  vectors: Float64Array[],
  size: number,
  tolerance: number,
  maxRank = size,
): Complement {
  const waiting = vectors.slice()
  const squares = new Float64Array(Math.max(waiting.length, size))
  waiting.forEach((vector, k) => {
    for (let i = 0; i < size; i++) squares[k] += vector[i] * vector[i]
  })
  const normals: Float64Array[] = []
  let residual = 0
  while (waiting.length > 0) {
    let pivot = 0
    for (let k = 1; k < waiting.length; k++) if (squares[k] > squares[pivot]) pivot = k
    const length = Math.sqrt(squares[pivot])
    const rank = normals.length
    if (length <= tolerance || rank >= maxRank) {
      residual = length
      break
    }
    const normal = waiting[pivot]
    waiting[pivot] = waiting[waiting.length - 1]
    waiting.pop()
    normal[rank] += normal[rank] < 0 ? -length : length
    const factor = 1 / (Math.sqrt(length) * Math.sqrt(Math.abs(normal[rank])))
    for (let i = rank; i < size; i++) normal[i] *= factor
    normals.push(normal)
    reflectAll(waiting, normal, rank, squares)
  }
  const basis = newVectors(size - normals.length, size)
  basis.forEach((vector, k) => (vector[normals.length + k] = 1))
  for (let step = normals.length - 1; step >= 0; step--) reflectAll(basis, normals[step], step, squares)
  return { basis, residual }
}

/** V8 makes a typed array of up to this many doubles on its heap, with no buffer at all. */
const SHORT_VECTOR = 8

/** Zero vectors in one buffer, if they need any, which is much cheaper than a buffer each. */
export function newVectors(count: number, size: number): Float64Array[] {
  const buffer = size > SHORT_VECTOR ? new ArrayBuffer(8 * count * size) : null
  const vectors: Float64Array[] = []
  for (let k = 0; k < count; k++)
    vectors.push(buffer ? new Float64Array(buffer, 8 * k * size, size) : new Float64Array(size))
  return vectors
}
