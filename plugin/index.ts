export * from '../core/index'

export type { CurveKind, Drawing, Entity, Warning } from './formats/drawing'
export { readDrawing, type ReadDrawingOptions } from './formats/read'
export type { FormatName } from './formats/table'
export { writeDrawing, type DrawingInput, type NestedShapes, type WriteDrawingOptions } from './formats/write'
export { toGeom2, toPath2, type TessellationOptions } from './host/planeGeometry'
