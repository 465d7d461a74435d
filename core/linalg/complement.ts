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
  const squares = waiting.map((vector) => {
    let sum = 0
    for (let i = 0; i < size; i++) sum += vector[i] * vector[i]
    return sum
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
    for (let k = 0; k < waiting.length; k++) squares[k] = reflect(waiting[k], normal, rank)
  }
  const basis = newVectors(size - normals.length, size)
  basis.forEach((vector, k) => {
    vector[normals.length + k] = 1
    for (let step = normals.length - 1; step >= 0; step--) reflect(vector, normals[step], step)
  })
  return { basis, residual }
}

/** Zero vectors in one buffer, which is much cheaper than a buffer each. */
export function newVectors(count: number, size: number): Float64Array[] {
  const { buffer } = new Float64Array(count * size)
  const vectors: Float64Array[] = []
  for (let k = 0; k < count; k++) vectors.push(new Float64Array(buffer, 8 * k * size, size))
  return vectors
}
