// V8 stores an array's numbers in one of several ways, by how it was made. Kernels are several times faster if all
// their arrays are of the one kind that holds plain doubles, which `flat`, frozen shapes and whole numbers are not.

/** A copy of that kind. */
export function doubles(values: readonly number[]): number[] {
  const copy = [0.5]
  copy.pop()
  for (let k = 0; k < values.length; k++) copy.push(values[k])
  return copy
}

/** A point in space of that kind. */
export function triple(x: number, y: number, z: number): number[] {
  const point = [0.5, 0.5, 0.5]
  point[0] = x
  point[1] = y
  point[2] = z
  return point
}
