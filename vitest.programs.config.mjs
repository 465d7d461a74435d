import { defineConfig } from 'vitest/config'
import { parallel } from './vitest.config.mjs'

export default defineConfig({ test: { ...parallel, include: ['test/programs/**/*.test.ts'] } })
