// What OpenCascade makes of a STEP file. It heals as it reads, so stepText.ts checks the text as well.
import initOpenCascade from 'replicad-opencascadejs'

export const oc = await initOpenCascade({ print: () => {} })

export function subShapes(shape, kind) {
  const explorer = new oc.TopExp_Explorer(shape, oc.TopAbs_ShapeEnum[`TopAbs_${kind.toUpperCase()}`])
  const found = []
  for (; explorer.More(); explorer.Next()) found.push(oc.TopoDS[kind](explorer.Current()))
  return found
}

export function readStep(text) {
  oc.FS.writeFile('/read.step', text)
  const reader = new oc.STEPControl_Reader()
  if (reader.ReadFile('/read.step') !== oc.IFSelect_ReturnStatus.IFSelect_RetDone) throw new Error('not read')
  reader.TransferRoots(new oc.Message_ProgressRange())
  const shape = reader.OneShape()
  reader.delete()
  return shape
}

/** Without `epsilon`, by its fixed rule. */
export function volumeOf(shape, epsilon?) {
  const properties = new oc.GProp_GProps()
  if (epsilon) oc.BRepGProp.VolumeProperties(shape, properties, epsilon, false, false)
  else oc.BRepGProp.VolumeProperties(shape, properties, false, false, false)
  return properties.Mass()
}

export function areaOf(shape) {
  const properties = new oc.GProp_GProps()
  oc.BRepGProp.SurfaceProperties(shape, properties, 1e-10, false)
  return properties.Mass()
}

export function lengthOf(shape) {
  const properties = new oc.GProp_GProps()
  oc.BRepGProp.LinearProperties(shape, properties, false, false)
  return properties.Mass()
}

export const isValid = (shape) => new oc.BRepCheck_Analyzer(shape, true, false, false).IsValid()

export const largestTolerance = (shape) =>
  Math.max(
    ...['Vertex', 'Edge', 'Face'].flatMap((kind) =>
      subShapes(shape, kind).map((own) => oc.BRep_Tool.Tolerance(own)),
    ),
  )

const KINDS = {
  GeomAbs_Plane: 'plane',
  GeomAbs_Cylinder: 'cylinder',
  GeomAbs_Cone: 'cone',
  GeomAbs_Sphere: 'sphere',
  GeomAbs_Torus: 'torus',
  GeomAbs_SurfaceOfRevolution: 'revolve',
  GeomAbs_SurfaceOfExtrusion: 'extrusion',
  GeomAbs_BSplineSurface: 'spline',
}

export const surfacesOf = (shape) =>
  subShapes(shape, 'Face').map((face) => new oc.BRepAdaptor_Surface(face, true))

/** Counts the faces by our names for their carriers. */
export function kindsOfFaces(shape) {
  const kinds = {}
  for (const kind of surfacesOf(shape).map((surface) => KINDS[surface.GetType()]))
    kinds[kind] = (kinds[kind] ?? 0) + 1
  return kinds
}
