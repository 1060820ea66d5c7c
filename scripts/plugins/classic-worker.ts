import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'vite';

const WORKER = 'worker.js';
/** What the extension plugin makes of the background worker: a loader, and the module that it imports. */
const LOADER = 'service-worker-loader.js';
const MODULE = 'assets/worker.ts.js';

/**
 * Bundles the background worker into one classic script.
 * Chrome compiles that once, at install, and a module at every start, which doubles the first answer's time.
 */
export const classicWorker = (browser: 'chrome' | 'firefox'): Plugin => ({
  name: 'classic-worker',
  apply: 'build',
  async writeBundle({ dir = '' }) {
    const { target, rolldownOptions } = this.environment.config.build;
    await build({
      configFile: false,
      logLevel: 'warn',
      build: {
        outDir: dir,
        emptyOutDir: false,
        target,
        lib: { entry: join(dir, LOADER), formats: ['iife'], name: 'worker', fileName: () => WORKER },
        rolldownOptions: { onLog: rolldownOptions.onLog },
      },
    });
    for (const file of [LOADER, MODULE]) rmSync(join(dir, file));

    const path = join(dir, 'manifest.json');
    const background = browser === 'chrome' ? { service_worker: WORKER } : { scripts: [WORKER] };
    writeFileSync(path, `${JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), background }, undefined, 2)}\n`);
  },
});
