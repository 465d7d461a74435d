declare module 'cdt2d' {
  /** The triangles, anticlockwise, of points joined by edges that do not cross. */
  export default function cdt2d(
    points: readonly (readonly number[])[],
    edges: readonly (readonly number[])[],
    options: { delaunay: boolean; exterior: boolean },
  ): number[][]
}
