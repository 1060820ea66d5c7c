// A bundler can succeed and leave an extension that never starts. This looks for the ways in which that happens.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createContext, runInContext } from 'node:vm';

/** A quoted path of a script, a style or an icon: "/assets/index.js", "./app.js", `src/content/main.js`. */
const NAMED_FILE = /["'`]((?:\.?\/|src\/|assets\/|icons\/)[\w./-]+\.(?:js|css|html|png))["'`]/g;

function missingFiles(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.(?:js|html|json)$/.test(file));
  return files.flatMap((file) =>
    [...readFileSync(join(folder, file), 'utf8').matchAll(NAMED_FILE)]
      .filter(([, path]) => !existsSync(join(folder, path.startsWith('./') ? dirname(file) : '', path)))
      .map(([, path]) => `${file} needs ${path}, which is missing`),
  );
}

/** Runs the worker's top level, with no DOM and an extension API that only notes the listeners. */
function workerFaults(folder) {
  const { background } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  const files = background.scripts ?? [background.service_worker];
  const file = files.at(-1);
  const calls = new Set();
  const api = (path) =>
    new Proxy(() => undefined, { get: (_, name) => api(`${path}.${String(name)}`), apply: () => void calls.add(path) });
  const importScripts = (name) =>
    runInContext(readFileSync(join(folder, name), 'utf8'), context, { filename: name, displayErrors: false });
  const context = createContext({
    browser: api('browser'),
    chrome: api('chrome'),
    TextDecoder,
    TextEncoder,
    URL,
    crypto,
    importScripts,
  });
  try {
    for (const name of files) importScripts(name);
  } catch ({ message }) {
    return [`${file} does not start: ${message}`];
  }
  return calls.has('browser.runtime.onMessage.addListener') ? [] : [`${file} listens for no message`];
}

/** Why the extension in this folder would be dead. */
export const faultsOfBuild = (folder) => [...missingFiles(folder), ...workerFaults(folder)];
