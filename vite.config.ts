import { type CrxPlugin, crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig, type Rolldown, type UserConfig } from 'vite';
import manifest from './manifest.json' with { type: 'json' };
import project from './package.json' with { type: 'json' };
import { classicWorker } from './scripts/plugins/classic-worker.ts';

type Browser = 'chrome' | 'firefox';

/** A page of the extension cannot tell the development server's port from its own address, so the port is fixed. */
const PORT = Number(process.env.PORT ?? 5173);

function manifestFor(browser: Browser, isDevelopment: boolean): ManifestV3Export {
  const { minimum_chrome_version, background, content_security_policy, ...shared } = manifest;
  const common = {
    ...shared,
    version: project.version,
    description: project.description,
    // Reloading on change needs a connection, which the policy forbids.
    ...(!isDevelopment && { content_security_policy }),
  };
  if (browser === 'chrome') return { ...common, background, minimum_chrome_version } as ManifestV3Export;
  const gecko = {
    id: '{8f0c5f4e-3b1d-4c57-9a41-885881f10a75}',
    strict_min_version: '142.0',
    data_collection_permissions: { required: ['none'] },
  };
  return {
    ...common,
    background: { scripts: [background.service_worker] },
    browser_specific_settings: { gecko },
  } as ManifestV3Export;
}

/** The extension plugin offers the content script to the web. That is not needed, and lets any site detect us. */
const hiddenFromSites: CrxPlugin = {
  name: 'hidden-from-sites',
  apply: 'build',
  enforce: 'post',
  renderCrxManifest: ({ web_accessible_resources: _, ...rest }) => rest,
};

/** An import that is not resolved is only a warning to the bundler. */
const failOnWarning: Rolldown.InputOptions['onLog'] = (level, log, handle) =>
  handle(level === 'warn' ? 'error' : level, log);

const extension = (browser: Browser, isDevelopment: boolean): UserConfig => ({
  plugins: [crx({ manifest: manifestFor(browser, isDevelopment), browser }), hiddenFromSites, classicWorker(browser)],
  build: {
    outDir: isDevelopment ? 'dist/development' : `dist/${browser}`,
    target: 'es2023',
    cssTarget: ['chrome137', 'firefox142'],
    modulePreload: { polyfill: false },
    // The policy allows no data: addresses.
    assetsInlineLimit: 0,
    rolldownOptions: {
      input: { welcome: 'src/welcome/index.html', ...(!isDevelopment && { 'web-worker': 'src/web-worker/worker.ts' }) },
      ...(!isDevelopment && { onLog: failOnWarning, checks: { pluginTimings: false } }),
      // The plugin's hashes depend on the folder, and the same source must give the same files anywhere.
      output: {
        entryFileNames: 'assets/[name].js',
        chunkFileNames: 'assets/[name].js',
        assetFileNames: 'assets/[name][extname]',
        // Has Chrome compile the views while they wait for the worker, and not while they draw.
        ...(!isDevelopment && { postBanner: '//# allFunctionsCalledOnLoad' }),
      },
    },
    license: { fileName: 'LICENSES.md' },
  },
  // Found late, these would restart the server's module graph under a worker that is just loading.
  optimizeDeps: { include: ['webextension-polyfill', 'valibot', 'preact', 'preact/hooks', 'preact/jsx-dev-runtime'] },
  server: { host: 'localhost', port: PORT, strictPort: true, ws: { clientPort: PORT } },
});

const library: UserConfig = {
  build: {
    outDir: 'dist/library',
    target: 'node20',
    minify: false,
    lib: { entry: { index: 'src/core/index.ts', cli: 'src/cli/main.ts' }, formats: ['es'] },
    rolldownOptions: { external: /^node:/, output: { chunkFileNames: 'core.js' } },
  },
};

export default defineConfig(({ mode, command }) =>
  mode === 'library' ? library : extension(mode === 'firefox' ? 'firefox' : 'chrome', command === 'serve'),
);
