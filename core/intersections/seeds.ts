import type { BezierCurve, Face } from '../shapes/types'
import type { Guess } from './approach'

export const hasCheapPencil = (_curve: BezierCurve, _other: BezierCurve | Face): boolean => false
export const curveSeeds = (_a: BezierCurve, _b: BezierCurve, _tolerance: number): Guess[] => []
export const faceSeeds = (_curve: BezierCurve, _face: Face, _tolerance: number): Guess[] => []
