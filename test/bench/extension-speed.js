import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launchChromium, selectText, welcomePage } from '../../scripts/browser/launch.js';
import { serveDemo } from '../../scripts/demo/serve-demo.js';
import { median, ms, report } from './measure.js';

const ROUNDS = 15;
/** Lets the browser finish with the last popup, and ready its spare process. */
const REST_MS = 1200;

/** An extension that only has a popup. */
function writeEmptyExtension(folder) {
  const manifest = { manifest_version: 3, name: 'Empty', version: '1', action: { default_popup: 'popup.html' } };
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'popup.html'), '<p elementtiming="answer">Empty</p>');
}

const paintedAt = () =>
  new Promise((resolve) => {
    const observer = new PerformanceObserver((list) =>
      resolve(performance.timeOrigin + list.getEntries()[0].renderTime),
    );
    observer.observe({ type: 'element', buffered: true });
  });

export async function coldPopup() {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-empty-'));
  writeEmptyExtension(folder);
  const demo = await serveDemo();
  const session = await launchChromium();
  const { browser } = session;
  const emptyId = await browser.installExtension(folder);
  const page = await browser.newPage();
  await (await welcomePage(session)).close();
  await page.goto(demo.address);
  await selectText(page, '#question');
  const extensions = await browser.extensions();

  async function timeOf(id) {
    for (const target of browser.targets())
      if (target.type() === 'service_worker' && target.url().startsWith(session.origin))
        await (await target.worker()).close();
    await pause(REST_MS);
    const opened = browser.waitForTarget(
      (target) => target.url().startsWith(`chrome-extension://${id}/`) && target.url().endsWith('.html'),
    );
    const start = performance.timeOrigin + performance.now();
    await page.triggerExtensionAction(extensions.get(id));
    const popup = await (await opened).asPage();
    const time = (await popup.evaluate(paintedAt)) - start;
    await popup.close();
    return time;
  }

  const [empty, ours] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    empty.push(await timeOf(emptyId));
    ours.push(await timeOf(session.id));
  }
  await browser.close();
  demo.close();
  rmSync(folder, { recursive: true });
  const detail = `${ms(median(ours))} against ${ms(median(empty))}`;
  report('Action to painted answer, against an empty popup', median(ours) / median(empty), '×', { most: 1.5 }, detail);
}

export function sizes() {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-zips-'));
  execFileSync(process.execPath, ['scripts/package.js', folder]);
  const zip = readdirSync(folder).find((name) => name.endsWith('chrome.zip'));
  report('The packed extension', statSync(join(folder, zip)).size / 1000, ' kB', { most: 150 });
  report('The preview script', statSync('dist/chrome/src/content/chip.js').size / 1000, ' kB', { most: 3 });
  rmSync(folder, { recursive: true });
}
