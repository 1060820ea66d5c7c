import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/browser/launch.js';
import { copyProject, usersEnv } from '../support/project-copy.js';
import { openTab } from './support/chromium.js';
import { useFiles } from './support/files.js';

const files = useFiles();
let project;
let server;
let session;
let printed = '';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

beforeAll(async () => {
  project = copyProject();
  const env = { ...usersEnv, PORT: await freePort(), NO_COLOR: '1' };
  server = spawn('node', ['node_modules/vite/bin/vite.js', '--mode', 'chrome'], { cwd: project.folder, env });
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (printed += text));
  const extension = join(project.folder, 'dist/development');
  while (!(/ready in/.test(printed) && existsSync(join(extension, 'manifest.json')))) {
    if (server.exitCode !== null) throw new Error(printed);
    await new Promise((done) => setTimeout(done, 100));
  }
  await fetch(`http://localhost:${env.PORT}/src/background/worker.ts`);
  session = await launchChromium({ extension });
  // The worker serves the pages of this build, and may open the welcome page before it can.
  const welcome = await (await session.browser.waitForTarget((one) => one.url().includes('/src/welcome/'))).asPage();
  while (!(await welcome.$('.samples').catch(() => null))) await welcome.reload().catch(() => undefined);
  // Without developer mode, Chromium switches an unpacked extension off when it reloads.
  const settings = await session.browser.newPage();
  await settings.goto('chrome://extensions');
  await settings.click('>>> #devMode');
});
afterAll(async () => {
  await session?.browser.close();
  server.kill();
  await once(server, 'exit');
  project.remove();
});

test('the development build decodes, writes code, diagnoses and reads a file', async () => {
  const tab = await openTab(session);
  await tab.fill('Bytes', '41 88 58 81');
  await tab.shows('17.043215');
  await tab.click('Code');
  await tab.text('pre').toContain('struct.unpack');

  await files.drop(tab, 'one.bin', Buffer.from('c0200000', 'hex'));
  await tab.shows('-2.5');

  await tab.click('Diagnose', 'tab');
  await tab.fill('Got', '1099454593');
  await tab.fill('Expected', '17.04');
  await tab.text('main').toMatch(/integer/);
  await tab.page.close();
});

test('a view reloads when its source changes', async () => {
  const tab = await openTab(session);
  project.change('src/popup/header.tsx', (source) => source.replaceAll('Diagnose', 'Explain'));
  await expect.poll(() => tab.texts('[role=tab]').catch(() => [])).toContain('Explain');
  await tab.page.close();
});

test('a worker that does not start is reported, and nothing hangs', async () => {
  project.change('src/web-worker/worker.ts', () => "throw new Error('broken');");
  const tab = await openTab(session);
  await tab.fill('Bytes', '41 88 58 81');
  await tab.click('Code');
  await tab.text('main').toMatch(/Float Lens failed: .*broken/);
  await tab.page.close();
});

test('the extension reloads when the core changes', async () => {
  project.change('src/core/formats/catalogue/ieee.ts', (source) => source.replace(/name: 'float32'/, "name: 'single'"));
  const shown = async () => {
    const tab = await openTab(session);
    await tab.fill('Bytes', '41 88 58 81');
    await tab.shows('17.043215');
    return (await tab.texts('.reading'))[0];
  };
  await expect.poll(() => shown().catch(String), { timeout: 60_000 }).toContain('single');
});
