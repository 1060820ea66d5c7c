import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';

const [CORE, WORKER, WEB_WORKER] = ['core.js', 'worker.js', 'web-worker.js'];
/** What the build makes of the two workers: the extension plugin's loader, and their modules. */
const LOADER = 'service-worker-loader.js';
const MODULES = { worker: 'assets/worker.ts.js', webWorker: 'assets/web-worker.js' };

const isCore = (file: Rolldown.OutputChunk | Rolldown.OutputAsset): boolean =>
  file.type === 'chunk' && file.moduleIds.some((id) => id.endsWith('core/answer/answer.ts'));

/**
 * Bundles the two workers as classic scripts, with the core that they share as a third.
 * Chrome compiles a classic worker once, at install, and a module at every start, which doubles the first answer's time.
 */
export const classicWorker = (browser: 'chrome' | 'firefox'): Plugin => ({
  name: 'classic-worker',
  apply: 'build',
  async writeBundle({ dir = '' }, bundle) {
    const { target, rolldownOptions } = this.environment.config.build;
    const shared = Object.values(bundle).find(isCore)?.fileName ?? this.error('No chunk holds the core.');
    const asClassic = (entry: string, fileName: string, loadsCore: boolean): Promise<unknown> =>
      build({
        configFile: false,
        logLevel: 'warn',
        build: {
          outDir: dir,
          emptyOutDir: false,
          target,
          lib: {
            entry: join(dir, entry),
            formats: ['iife'],
            name: basename(fileName, '.js').replace('-', ''),
            fileName: () => fileName,
          },
          rolldownOptions: {
            onLog: rolldownOptions.onLog,
            external: (id, importer) => importer !== undefined && basename(id) === basename(shared),
            output: { globals: () => 'core', postBanner: loadsCore ? `importScripts('/${CORE}');` : '' },
          },
        },
      });
    await asClassic(shared, CORE, false);
    await asClassic(LOADER, WORKER, browser === 'chrome');
    await asClassic(MODULES.webWorker, WEB_WORKER, true);
    for (const file of [LOADER, shared, ...Object.values(MODULES)]) rmSync(join(dir, file));

    const path = join(dir, 'manifest.json');
    const background = browser === 'chrome' ? { service_worker: WORKER } : { scripts: [CORE, WORKER] };
    writeFileSync(path, `${JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), background }, undefined, 2)}\n`);
  },
});
