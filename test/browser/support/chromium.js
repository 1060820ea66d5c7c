import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium, openPopup, selectText, welcomePage } from '../../../scripts/browser/launch.js';
import { startSite } from './site.js';
import { drive, shortcut } from './view.js';

/** An emulated GPU, animations and the pages that Chromium loads ahead for its own address bar, cost more than the tests do. */
const LEAN = [
  '--disable-gpu',
  '--force-prefers-reduced-motion',
  '--wm-window-animations-disabled',
  '--animation-duration-scale=0',
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
];

/**
 * Chromium with its whole network log on record. `close` gives the requests that any extension made,
 * so the log covers the worker and every view from start to end.
 */
export async function launchLogged(options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-log-'));
  const log = join(folder, 'net.json');
  const session = await launchChromium({
    // A user has scroll bars, and they take room.
    ignoreDefaultArgs: ['--hide-scrollbars'],
    networkEnabled: false,
    ...options,
    args: [`--log-net-log=${log}`, ...LEAN, ...(options.args ?? [])],
  });
  async function close() {
    await session.browser.close();
    const lines = readFileSync(log, 'utf8').split('\n');
    rmSync(folder, { recursive: true });
    return lines
      .filter((line) => line.includes(`"initiator":"${session.origin}"`))
      .map((line) => /"url":"(.*?)"/.exec(line)?.[1]);
  }
  return { ...session, close, welcome: await welcomePage(session) };
}

export async function workerOf({ browser, origin }) {
  const target = await browser.waitForTarget((one) => one.type() === 'service_worker' && one.url().startsWith(origin));
  return target.worker();
}

/** As the browser does after 30 idle seconds. An event that is still under way wakes it again, so this repeats. */
export async function stopWorker({ browser, origin }) {
  const running = () =>
    browser.targets().filter((one) => one.type() === 'service_worker' && one.url().startsWith(origin));
  const stopAndCount = async () => {
    await Promise.allSettled(running().map(async (target) => (await target.worker()).close()));
    return running().length;
  };
  await expect.poll(stopAndCount).toBe(0);
}

export async function openTab({ browser, origin }) {
  const page = await browser.newPage();
  await page.goto(`${origin}/src/popup/index.html?view=tab`);
  return drive(page);
}

/** One browser for a test file, with a page of a loopback site in it. The file fails if the extension made a request. */
export function useChromium(options) {
  const session = {
    tab: () => openTab(session),
    popup: async () => drive(await openPopup(session, session.page)),
    show: (html, headers) => session.page.goto(session.site.addressOf(html, headers)),
    /** Selects this text on the page, and clicks the toolbar button. */
    async popupOn(text) {
      await session.show('<pre></pre>');
      await session.page.$eval('pre', (pre, content) => pre.append(content), text);
      await selectText(session.page, 'pre');
      return session.popup();
    },
    async clipboard() {
      const { welcome } = session;
      await welcome.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
      await shortcut(welcome, 'v', 'Paste');
      return welcome.evaluate(() => document.body.removeChild(document.body.lastChild).value);
    },
  };

  beforeAll(async () => {
    Object.assign(session, await launchLogged(options), { site: await startSite() });
    session.page = await session.browser.newPage();
  });
  afterEach(async () => {
    const views = session.browser.targets().filter((target) => target.url().startsWith(`${session.origin}/src/popup/`));
    await Promise.allSettled(views.map(async (target) => (await target.asPage()).close()));
  });
  afterAll(async () => {
    session.site.close();
    expect(await session.close()).toEqual([]);
  });
  return session;
}
