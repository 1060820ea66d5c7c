import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const NEEDED = ['src', 'icons', 'scripts', 'manifest.json', 'package.json', 'tsconfig.json', 'vite.config.ts'];

/** A user's shell has none of the test runner's variables, and NODE_ENV would change the build. */
export const usersEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:NODE_ENV|VITEST|MODE$|DEV$|PROD$|SSR$|npm_(?:package|lifecycle|config_local))/.test(name),
  ),
);

/** The project in a folder of its own, where a test can change its source. */
export function copyProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'float-lens-copy-')));
  for (const path of NEEDED) cpSync(path, join(folder, path), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  return {
    folder,
    change: (path, changed) => writeFileSync(join(folder, path), changed(readFileSync(join(folder, path), 'utf8'))),
    remove: () => rmSync(folder, { recursive: true }),
  };
}
