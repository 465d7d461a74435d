import { RationalError } from '../../../../core/numeric/errors'
import { segmentsOf } from '../../../../core/shapes/parts'
import { readSvg } from '../../../../plugin/formats/svg/read'

export const NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"'

/** A page on which a user unit is a millimetre. */
export const page = (body, root = 'width="100mm" height="100mm" viewBox="0 0 100 100"') =>
  `<svg ${NAMESPACE} xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>\n${body}\n</svg>`

export const read = (body, root?) => readSvg(page(body, root))

export const controlPoints = ({ shape }) => segmentsOf(shape).map((segment) => segment.controlPoints)

export const messages = ({ warnings }) => warnings.map(({ message }) => message).join('\n')

/** Points along a curve, from the Bernstein formula itself. */
export function sampleCurve({ controlPoints: points, weights }, steps) {
  const binomials = [
    [1, 1],
    [1, 2, 1],
    [1, 3, 3, 1],
  ][points.length - 2]
  return Array.from({ length: steps + 1 }, (_, step) => {
    const t = step / steps
    const basis = weights.map((w, i) => w * binomials[i] * t ** i * (1 - t) ** (points.length - 1 - i))
    const total = basis.reduce((a, b) => a + b)
    return [0, 1].map((axis) => basis.reduce((sum, b, i) => sum + b * points[i][axis], 0) / total)
  })
}

export const samplePoints = ({ shape }, steps = 8) =>
  segmentsOf(shape).flatMap((curve) => sampleCurve(curve, steps))

/** The refusal, as "code: message". Any other exception escapes. */
export function refusal(input) {
  try {
    readSvg(input)
  } catch (error) {
    if (error instanceof RationalError) return `${error.code}: ${error.message}`
    throw error
  }
  return 'accepted'
}
