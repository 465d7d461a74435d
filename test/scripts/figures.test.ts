import { describe, expect, it } from 'vitest'
import { agrees, report } from '../../scripts/figures.mjs'

describe('published figures', () => {
  it.each([
    ['1.42147', 1.421474, 1.421476],
    ['14.3420', 14.34204, 14.3421],
    ['−0.5747', -0.57468, 0.57468],
    ['3.75e-5', 3.754e-5, 3.756e-5],
    ['25264/27', 25264 / 27, 935.7037],
    [0.25, 0.254, 0.256],
    [8, 8 + 1e-14, 8.01],
    ['0', -3e-16, 1e-9],
    ['1', 1, NaN],
  ])('%s agrees with %d, and not with %d', (published, near, far) => {
    expect(agrees({ published, computed: near })).toBe(true)
    expect(agrees({ published, computed: far })).toBe(false)
  })

  it('takes a tolerance, and never agrees with what is no number', () => {
    expect(agrees({ published: '1.000', computed: 1.05, tolerance: 0.1 })).toBe(true)
    expect(agrees({ published: '1.0', computed: 1.01, tolerance: 1e-3 })).toBe(false)
    for (const published of ['', 'many', undefined]) expect(agrees({ published, computed: 0 })).toBe(false)
  })

  it('marks and counts disagreements, and prints each note once', () => {
    const { text, disagreements } = report('Title', [
      { label: 'right', published: '0.50', computed: 0.5, note: 'Ours.' },
      { label: 'wrong', published: '0.50', computed: 0.51, note: 'Ours.' },
    ])
    expect(disagreements).toBe(1)
    expect(text.split('\n').slice(3)).toEqual([
      '  right [1]  0.50       0.5000    ok',
      '  wrong [1]  0.50       0.5100    DIFFERS',
      '  [1] Ours.',
    ])
  })
})
