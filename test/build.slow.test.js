import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { faultsOfBuild } from '../scripts/check-build.js';
import { copyProject, usersEnv } from './support/project-copy.js';

test.for([
  ['an import that does not resolve', "import 'no-such-package';", /no-such-package/],
  ['a worker that needs a DOM', "document.title = 'worker';", /worker.js does not start: document is not defined/],
])('the build fails on %s', ([, line, message]) => {
  const { folder, change, remove } = copyProject();
  onTestFinished(remove);
  change('src/background/router.ts', (source) => `${line}\n${source}`);
  const { status, stderr } = spawnSync('node', ['scripts/build.js', 'chrome'], { cwd: folder, env: usersEnv });
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(message)]);
});

test.for(['assets/app.js', 'web-worker.js', 'core.js', 'src/content/main.js', 'icons/16.png'])(
  'a build without %s is found to be dead',
  (file) => {
    const { folder, remove } = copyProject();
    onTestFinished(remove);
    cpSync('dist/chrome', join(folder, 'built'), { recursive: true });
    rmSync(join(folder, 'built', file));
    expect(faultsOfBuild(join(folder, 'built'))[0]).toMatch(`${file.split('/').at(-1)}, which is missing`);
  },
);
