import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

/** Timeouts only catch hangs, so they leave room for a busy machine. */
export const timeouts = { testTimeout: 180_000, hookTimeout: 600_000 }

// The default leaves one core idle, which on a small machine is half of them.
export const parallel = { ...timeouts, maxWorkers: availableParallelism() }

/** Files that sweep many inputs, or start many processes. `npm run test:long` runs them. */
export const LONG_TESTS = [
  'bundles',
  'core/approximate/surfaces/bound',
  'core/approximate/surfaces/closed',
  'core/builders/loft',
  'core/builders/sweep',
  'core/queries/intersections/surfaces',
  'core/queries/picking/picker',
  'core/queries/solids',
  'core/regions/validResults',
  'core/solids/boolean/dents',
  'core/solids/boolean/sweeps',
  'core/tessellate/trimmedMesh',
  'host/examples',
  'plugin/cli/jscadExamples',
  'plugin/cli/limits',
  'plugin/cli/manyFiles',
  'plugin/formats/arcs',
  'plugin/formats/dxf/cases',
  'plugin/formats/fuzz',
  'plugin/formats/gcode/write',
  'plugin/formats/step/cases',
  'plugin/formats/step/openCascade',
  'plugin/host/walls',
  'plugin/viewer/server',
].map((name) => `test/${name}.test.ts`)

export default defineConfig({
  test: {
    ...parallel,
    include: ['test/**/*.test.{ts,js,mjs}'],
    exclude: ['test/browser/**', 'test/install/**', 'test/programs/**', ...LONG_TESTS],
  },
})
