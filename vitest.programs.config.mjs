import { defineConfig } from 'vitest/config'
import { timeouts } from './vitest.config.mjs'

export default defineConfig({ test: { ...timeouts, include: ['test/programs/**/*.test.ts'] } })
