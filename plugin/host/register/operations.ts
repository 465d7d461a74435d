// Every operation in the manifest but `register` itself.
export * from '../../../core/index'
export { readDrawing } from '../../formats/read'
export { writeDrawing } from '../../formats/write'
export { toGeom2, toPath2 } from '../planeGeometry'
export { toGeom3 } from '../solidGeometry'
export { toGeometry } from '../toGeometry'
export { defineDesign } from '../design/defineDesign'
export { parametersFor } from '../design/parametersFor'
