// OpenCascade at its best: no history, no check for inverted solids, and all tools in one call where there are several.
import { oc } from './curves.mjs'

export const box = ([x, y, z], [dx, dy, dz]) =>
  new oc.BRepPrimAPI_MakeBox(new oc.gp_Pnt(x, y, z), dx, dy, dz).Shape()

export const cylinder = (base, axis, radius, height) =>
  new oc.BRepPrimAPI_MakeCylinder(
    new oc.gp_Ax2(new oc.gp_Pnt(...base), new oc.gp_Dir(...axis)),
    radius,
    height,
  ).Shape()

function listOf(shapes) {
  const list = new oc.NCollection_List_TopoDS_Shape()
  for (const shape of shapes) list.Append(shape)
  return list
}

/** `name` is `'Cut'` or `'Fuse'`. */
export function boolean(name, first, others) {
  const maker = new oc[`BRepAlgoAPI_${name}`]()
  maker.SetArguments(listOf([first]))
  maker.SetTools(listOf(others))
  maker.SetToFillHistory(false)
  maker.SetCheckInverted(false)
  maker.Build(new oc.Message_ProgressRange())
  const shape = maker.Shape()
  maker.delete()
  return shape
}

export function volumeOf(shape) {
  const properties = new oc.GProp_GProps()
  oc.BRepGProp.VolumeProperties(shape, properties, true, false, false)
  return properties.Mass()
}

export function areaOf(shape) {
  const properties = new oc.GProp_GProps()
  oc.BRepGProp.SurfaceProperties(shape, properties, false, false)
  return properties.Mass()
}

export function readStep(bytes) {
  oc.FS.writeFile('/bench.step', bytes)
  const reader = new oc.STEPControl_Reader()
  reader.ReadFile('/bench.step')
  reader.TransferRoots(new oc.Message_ProgressRange())
  const shape = reader.OneShape()
  reader.delete()
  return shape
}

/** The angle is so wide that only the tolerance counts. */
export function mesh(shape, tolerance) {
  new oc.BRepMesh_IncrementalMesh(shape, tolerance, false, Math.PI / 2, false).delete()
  return shape
}
