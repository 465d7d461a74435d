export * from '../core/index'

export type { Artwork, CurveKind, Drawing, Entity, Hatch } from './formats/drawing'
export type { Paint } from './formats/paint'
export type { Warning } from './formats/warning'
export { readDrawing, type ReadDrawingOptions } from './formats/read'
export type { Space } from './formats/dxf/spaces'
export type { DxfVersion, FormatName } from './formats/table'
export type { MeshFormatName } from './formats/mesh/types'
export { writeDrawing, type WriteDrawingOptions, type WriteMeshOptions } from './host/writeDrawing'
export type { LayerOptions } from './formats/job/options'
export type { DrawingInput, NestedShapes } from './formats/entities'
export { bezierText, type BezierTextOptions } from './text/bezierText'
export { toGeom2, toPath2, type TessellationOptions } from './host/planeGeometry'
export { toGeom3, type SolidOptions } from './host/solidGeometry'
export { toGeometry, type Showable } from './host/toGeometry'
export { placeAt } from './host/placeAt'
export { register, type RegisteredModeling, type RegisterOptions } from './host/register/register'
export type { InexactWarning } from './host/register/exact/warnings'
export {
  defineDesign,
  type Design,
  type DesignOptions,
  type PlainDesignOptions,
} from './host/design/defineDesign'
export { parametersFor, type OperationForm, type ParametersForOptions } from './host/design/parametersFor'
export type { DesignEntry, DesignResult } from './host/design/results'
export type { ParameterDefinition, ParameterValues } from './host/design/types'
export { toRegions, type Regions, type ToRegionsOptions } from './formats/regions'
