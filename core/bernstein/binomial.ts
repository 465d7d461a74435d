import { doubles } from '../numeric/doubles'

const pascal: number[][] = [/* @__PURE__ */ doubles([1])]

/** C(n, 0) … C(n, n): exact up to n = 56, and within n roundings above. */
export const binomials = (n: number): readonly number[] => (n < pascal.length ? pascal[n] : growTo(n))

function growTo(n: number): readonly number[] {
  while (pascal.length <= n) {
    const last = pascal[pascal.length - 1]
    pascal.push(doubles([...last.map((value, k) => (k === 0 ? 1 : value + last[k - 1])), 1]))
  }
  return pascal[n]
}
