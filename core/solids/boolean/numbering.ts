/** Numbers in one list of the result: for the far items of each operand, and for `fresh` new ones. Most far ones keep theirs. */
export class Numbering {
  /** For each operand and item, its new number, or −1. */
  readonly of: Int32Array[]
  /** For each operand, whether any item has another number than it had. */
  readonly hasMoved = [false, false]
  readonly count: number
  private readonly isTaken: Uint8Array
  private free = 0

  /** `isNear` has a flag for each item of each operand. */
  constructor(isNear: readonly Uint8Array[], keepsFar: readonly boolean[], fresh: number) {
    this.of = isNear.map(({ length }) => new Int32Array(length).fill(-1))
    const counts = [0, 0]
    for (const rank of [0, 1]) {
      const [numbers, flags] = [this.of[rank], isNear[rank]]
      for (let item = 0; keepsFar[rank] && item < flags.length; item++) {
        if (flags[item]) continue
        numbers[item] = item
        counts[rank]++
      }
    }
    this.count = counts[0] + counts[1] + fresh
    this.isTaken = new Uint8Array(this.count)
    const larger = Number(counts[1] > counts[0])
    const staying = this.of[larger].subarray(0, this.count)
    for (let item = 0; item < staying.length; item++) if (staying[item] >= 0) this.isTaken[item] = 1
    this.of.forEach((numbers, rank) => {
      for (let item = rank === larger ? this.count : 0; item < numbers.length; item++) {
        if (numbers[item] < 0) continue
        numbers[item] = this.take()
        this.hasMoved[rank] = true
      }
    })
  }

  take(): number {
    while (this.isTaken[this.free]) this.free++
    return this.free++
  }
}
