// What is correct DXF, and was asked for, but is drawn wrongly by a well-known program.
import { isPolynomial } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { counted } from '../../wording'
import { Tally } from '../tally'
import type { Warning } from '../warning'

/** The highest degree of a spline in AutoCAD's geometry library. */
const MAX_CAD_DEGREE = 25

export class Cautions {
  private readonly splines = new Tally()
  private highestDegree = 0
  private bulged = 0

  /** LibreCAD 2.2 ignores weights, ignores the knots of degree 2, and drops degrees above 3. */
  addSpline({ segments }: BezierPath, degree: number): void {
    this.highestDegree = Math.max(this.highestDegree, degree)
    if (degree > MAX_CAD_DEGREE) return
    if (degree > 3) this.splines.add('of a degree above 3')
    else if (!segments.every(isPolynomial)) this.splines.add('with weights')
    else if (degree === 2 && segments.length > 1) this.splines.add('of degree 2')
  }

  addBulgedPolyline(): void {
    this.bulged++
  }

  toWarnings(): Warning[] {
    const lead = 'LibreCAD needs cubic curves, with or without kept circles, and misreads these splines'
    const warnings = this.splines.toWarnings('splines-misread', lead)
    if (this.highestDegree > MAX_CAD_DEGREE) {
      const message = `wrote a spline of degree ${this.highestDegree}; many CAD programs read none above ${MAX_CAD_DEGREE}`
      warnings.push({ code: 'high-degree', message })
    }
    if (this.bulged > 0) {
      const message = `OpenSCAD needs DXF version r12: it takes the arcs (bulges) of ${counted(this.bulged, 'polyline')} for straight lines`
      warnings.push({ code: 'bulges-misread', message })
    }
    return warnings
  }
}
