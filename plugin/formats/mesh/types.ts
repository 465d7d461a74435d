import type { Vector } from '../../../core/numeric/vectors'
import type { Color, Shape } from '../../../core/shapes/types'
import type { Mesh } from '../../../core/tessellate/mesh'
import type { Entity } from '../drawing'
import type { Warning } from '../warning'

/** Loose polygons that should bound a solid, as JSCAD's do. Each runs anticlockwise from outside. */
export interface Polyhedron {
  layer: string
  color: Color | null
  polygons: { vertices: readonly Vector[]; color?: Color }[]
}

/** What a mesh file is made from. */
export interface Solids {
  units: string | null
  /** Of anything else, only the name of its kind. */
  entities: (Entity<Shape> | Polyhedron | string)[]
}

/** One solid of a file: a watertight mesh in millimetres, without equal or unused points. */
export interface Body {
  name: string
  mesh: Mesh
  /** By the mesh's `parts`. */
  colors: readonly (Color | null)[]
}

/** A format of triangle meshes, by its extension. */
export type MeshFormatName = 'stl' | '3mf'

export interface MeshFormat {
  name: MeshFormatName
  holdsMeshes: true
  write: (bodies: readonly Body[], warn: (warning: Warning) => void) => Uint8Array
  isSinglePrecision?: boolean
  /** Whether the file says that it is in millimetres. */
  namesUnits?: boolean
}
