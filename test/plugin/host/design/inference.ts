// Compiled, not run, by inference.test.ts.
import { expectTypeOf } from 'vitest'
import { conic, createPicker, defineDesign, parametersFor, placeAt } from '../../../../plugin/index'

const arch = parametersFor('conic', { initial: { rho: 0.3 }, omit: ['start'] })

// @ts-expect-error -- A conic has no such option.
parametersFor('conic', { initial: { radius: 1 } })

defineDesign({
  parameters: [
    { name: 'count', type: 'int', initial: 3 },
    ...arch.parameters,
    { name: 'gap', type: 'float', optional: true },
    { name: 'spot', type: 'pick' },
    { name: 'hollow', type: 'checkbox' },
    { name: 'side', type: 'choice', values: ['left', 2] },
  ],
  tolerance: ({ count }) => 1 / count,
  build(values) {
    expectTypeOf(values.count).toEqualTypeOf<number>()
    expectTypeOf(values.gap).toEqualTypeOf<number | undefined>()
    expectTypeOf(values.hollow).toEqualTypeOf<boolean>()
    expectTypeOf(values.side).toEqualTypeOf<'left' | 2>()
    const hit = values.spot && createPicker(conic(arch.read(values))).pick(values.spot)
    expectTypeOf(values.spot?.radius).toEqualTypeOf<number | undefined>()
    return [placeAt(hit, conic(arch.read(values))), values.hollow && conic(arch.read(values))]
  },
})

const design = defineDesign({
  parameters: [
    { name: 'looks', type: 'group' },
    { name: 'paint', type: 'color' },
  ],
  build(values) {
    expectTypeOf<keyof typeof values>().toEqualTypeOf<'paint'>()
    return conic({ ...arch.read(), color: values.paint })
  },
})

expectTypeOf(design.build().type).toEqualTypeOf<'bezierPath'>()
