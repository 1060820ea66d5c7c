import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.js';
const CORE = 'test/core/**/*.test.js';
const BROWSER = 'test/browser/**/*.test.js';

const project = (name: string, include: string, ...exclude: string[]) => ({
  extends: true as const,
  test: { name, include: [include], exclude },
});

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    isolate: false,
    expect: { poll: { timeout: 20_000 } },
    // `built` takes whatever the others leave, so that each file is in exactly one project.
    projects: [
      project('core', CORE, SLOW),
      project('browser', BROWSER, SLOW),
      project('built', 'test/**/*.test.js', CORE, BROWSER, SLOW),
      project('slow', SLOW),
    ],
  },
});
