import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

/** Timeouts only catch hangs, so they leave room for a busy machine. */
export const timeouts = { testTimeout: 180_000, hookTimeout: 600_000 }

export default defineConfig({
  test: {
    ...timeouts,
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: availableParallelism(),
    include: ['test/**/*.test.{ts,js,mjs}'],
    exclude: ['test/browser/**', 'test/install/**', 'test/programs/**'],
  },
})
