// From a gesture to the painted answer, with the worker stopped, beside an extension whose popup is empty.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launchChromium, selectText, welcomePage } from '../../scripts/browser/launch.js';
import { serveDemo } from '../../scripts/demo/serve-demo.js';
import { missingForDesktop, startDesktop } from '../browser/support/desktop.js';
import { median, ms, report } from './measure.js';

const ROUNDS = 11;
/** Lets the browser finish with the last popup, and ready its spare process. */
const REST_MS = 1200;
/** Attaching to the popup would slow it down, so that waits until it has long been painted. */
const LEFT_ALONE_MS = 1500;

/** The least that can open a popup from the menu. */
const MENU_WORKER = `
chrome.runtime.onInstalled.addListener(() => chrome.contextMenus.create({ id: 'x', title: '&x', contexts: ['selection'] }));
chrome.contextMenus.onClicked.addListener(() => chrome.action.openPopup());`;

function writeEmptyExtension(folder, hasMenu) {
  const manifest = {
    manifest_version: 3,
    name: 'Empty',
    version: '1',
    action: { default_popup: 'popup.html' },
    ...(hasMenu && { background: { service_worker: 'worker.js' }, permissions: ['contextMenus'] }),
  };
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'popup.html'), '<p elementtiming="answer">Empty</p>');
  writeFileSync(join(folder, 'worker.js'), MENU_WORKER);
}

export const paintedAt = () =>
  new Promise((resolve) => {
    const observer = new PerformanceObserver((list) =>
      resolve(performance.timeOrigin + list.getEntries()[0].renderTime),
    );
    observer.observe({ type: 'element', buffered: true });
  });

/** `prepare` does all of the gesture but its last step, and gives that step. */
async function compare(work, most, { options, hasMenu, prepare }) {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-empty-'));
  writeEmptyExtension(folder, hasMenu);
  const demo = await serveDemo();
  const session = await launchChromium(options);
  const { browser } = session;
  const emptyId = await browser.installExtension(folder);
  const page = await browser.newPage();
  await (await welcomePage(session)).close();

  async function timeOf(id) {
    // A selection that was already answered would only be restored.
    await page.goto(demo.address);
    await selectText(page, '#question');
    for (const target of browser.targets())
      if (target.type() === 'service_worker') await (await target.worker()).close();
    const finish = await prepare({ page, extension: (await browser.extensions()).get(id), isOurs: id === session.id });
    await pause(REST_MS);
    const start = performance.timeOrigin + performance.now();
    await finish();
    await pause(LEFT_ALONE_MS);
    const isPopup = (target) => target.url().startsWith(`chrome-extension://${id}/`) && target.url().endsWith('.html');
    const popup = await (await browser.waitForTarget(isPopup)).asPage();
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
  report(work, median(ours) / median(empty), '×', { most }, `${ms(median(ours))} against ${ms(median(empty))}`);
}

export const toolbarClick = () =>
  compare('Toolbar click, against an empty popup', 1.3, {
    prepare:
      ({ page, extension }) =>
      () =>
        page.triggerExtensionAction(extension),
  });

export async function rightClick() {
  if (missingForDesktop.length > 0) return console.log(`The right-click needs ${missingForDesktop.join(', ')}.`);
  const { env, xdotool, stop } = await startDesktop();
  await compare('Right-click, against an empty popup', 1.2, {
    options: { headless: false, env },
    hasMenu: true,
    async prepare({ page, isOurs }) {
      const place = await page.$eval('#question', (text) => {
        const { left, top } = text.getBoundingClientRect();
        return [screenX + left + 60, screenY + outerHeight - innerHeight + top + 20].map(Math.round);
      });
      await xdotool('mousemove', ...place, 'click', 3);
      return () => xdotool('key', isOurs ? 'd' : 'x');
    },
  });
  return stop();
}
