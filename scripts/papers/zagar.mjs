/** The terms of a conic, from its values, scaled so that the constant is −1. */
function termsOf(valueAt) {
  const at = (x, y) => -valueAt([x, y]) / valueAt([0, 0])
  return {
    'x²': (at(1, 0) + at(-1, 0)) / 2 + 1,
    xy: at(1, 1) - at(1, 0) - at(0, 1) - 1,
    'y²': (at(0, 1) + at(0, -1)) / 2 + 1,
    x: (at(1, 0) - at(-1, 0)) / 2,
    y: (at(0, 1) - at(0, -1)) / 2,
  }
}

const TERMS = { 'x²': 1, xy: -1, 'y²': 1, x: 0, y: 0 }

export default {
  title: 'Žagar, Implicitization and Inversion of Planar Parametric Rational Curves',
  figures({ bezierCurve, implicitize, invert }) {
    const curve = bezierCurve({
      controlPoints: [
        [0, 1],
        [2, 2],
        [1, 0],
      ],
      weights: [1, 0.5, 1],
    })
    const examples = { sylvester: '3.1', bezout: '3.1', movingLines: '4.1' }
    const equations = Object.entries(examples).flatMap(([method, example]) =>
      Object.entries(termsOf(implicitize({ method }, curve).valueAt)).map(([term, computed]) => ({
        label: `Example ${example}, ${method}: term ${term}`,
        published: TERMS[term].toFixed(10),
        computed,
      })),
    )
    const inversions = [
      [1, 1],
      [5 / 7, 8 / 7],
      [0.7, 1.16],
    ].map(([x, y]) => ({
      label: `Example 3.2: t at (${x.toFixed(3)}, ${y.toFixed(3)})`,
      published: ((2 * x - y + 1) / (x + y + 2)).toFixed(12),
      computed: invert({ point: [x, y], method: 'cofactors', polish: false, tolerance: 0.1 }, curve)[0].t,
      note: 'the value of its formula, (2x − y + 1) / (x + y + 2)',
    }))
    return [...equations, ...inversions]
  },
}
