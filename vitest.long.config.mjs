import { defineConfig } from 'vitest/config'
import { LONG_TESTS, parallel } from './vitest.config.mjs'

export default defineConfig({ test: { ...parallel, include: LONG_TESTS } })
