// A real mouse, keyboard and clipboard, in both browsers.
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { launchFirefox, selectText, welcomePage } from '../../scripts/browser/launch.js';
import { findBrowser } from '../../scripts/setup/browsers.js';
import { launchLogged } from './support/chromium.js';
import { missingForDesktop, startDesktop } from './support/desktop.js';
import { startSite } from './support/site.js';

async function firefox(options) {
  const session = await launchFirefox(options);
  return { ...session, welcome: await welcomePage(session) };
}

const BROWSERS = [
  { name: 'Chromium', launch: launchLogged, missing: missingForDesktop },
  {
    name: 'Firefox',
    launch: firefox,
    missing: [...missingForDesktop, ...((await findBrowser('firefox')) ? [] : ['Firefox'])],
  },
];
/** Large, so that a click anywhere in the upper left of the page hits the text. */
const LARGE =
  '<style>body{margin:0}p,textarea,iframe{margin:0;width:1100px;height:400px;font:200px/400px monospace;white-space:pre}</style>';
const ON_THE_TEXT = [300, 350];

describe.for(BROWSERS)('$name', ({ launch, missing }) => {
  let desktop;
  let site;
  let session;
  let page;

  beforeAll(async () => {
    if (missing.length > 0) return undefined;
    [desktop, site] = [await startDesktop(), await startSite()];
    session = await launch({ headless: false, env: desktop.env });
    page = await session.browser.newPage();
    return undefined;
  });
  beforeEach(({ skip }) => skip(missing.length > 0, `${missing.join(', ')} is not installed`));
  afterAll(async () => {
    if (session?.close) expect(await session.close()).toEqual([]);
    else await session?.browser.close();
    site?.close();
    desktop?.stop();
  });

  async function show(html) {
    await page.bringToFront();
    await page.goto(site.addressOf(LARGE + html));
    await desktop.xdotool('mousemove', ...ON_THE_TEXT, 'click', 1);
    await expect.poll(() => page.evaluate(() => document.hasFocus())).toBe(true);
  }

  async function rightClickAndDecode() {
    const before = await desktop.windowCount();
    await desktop.xdotool('mousemove', ON_THE_TEXT[0] + 20, ON_THE_TEXT[1], 'click', 3);
    await expect.poll(desktop.windowCount).toBeGreaterThan(before);
    await pause(300);
    await desktop.xdotool('key', 'd');
  }

  /** The popup opens with the focus on its copy button. Nothing shows from outside when it is ready, so Enter is repeated. */
  async function expectEnterToCopy(text) {
    const copied = async () => {
      await pause(400);
      await desktop.xdotool('key', 'Return');
      await pause(100);
      return desktop.clipboard();
    };
    await expect.poll(copied).toBe(text);
    await desktop.xdotool('key', 'Escape');
  }

  test('right-click, Decode, Enter: the value is on the clipboard', async () => {
    await show('<p>I get these bytes, in reverse network order: hex 41 88 58 81</p>');
    await selectText(page, 'p');
    await rightClickAndDecode();
    await expectEnterToCopy('17.043215');
  });

  test('the shortcut reads a text area', async () => {
    await show('<textarea>79 E9 F6 42</textarea>');
    await page.$eval('textarea', (area) => area.select());
    await desktop.xdotool('key', 'alt+shift+l');
    await expectEnterToCopy('123.456');
  });

  test('the shortcut reads a shadow root', async () => {
    await show(
      '<div><template shadowrootmode="open"><p style="font-size:300px;margin:0">42280000</p></template></div>',
    );
    await desktop.xdotool('click', '--repeat', 2, '--delay', 60, 1);
    await desktop.xdotool('key', 'alt+shift+l');
    await expectEnterToCopy('42');
  });

  test('right-click in a foreign frame', async () => {
    const foreign = site.addressOf(`${LARGE}<p>C0 20 00 00</p>`).replace('127.0.0.1', 'localhost');
    await show(`<iframe src="${foreign}"></iframe>`);
    await selectText(page.frames()[1], 'p');
    await rightClickAndDecode();
    await expectEnterToCopy('-2.5');
  });

  test('right-click on a decimal number encodes it', async () => {
    await show('<p>-273.15</p>');
    await selectText(page, 'p');
    await rightClickAndDecode();
    await expectEnterToCopy('C3 88 93 33');
  });

  test('the examples on the welcome page can be right-clicked', async () => {
    await session.welcome.bringToFront();
    await session.welcome.$eval('.samples li:nth-child(2) code', ({ style }) => {
      style.cssText = 'position: fixed; inset: 0; font-size: 100px';
    });
    await desktop.xdotool('mousemove', ...ON_THE_TEXT, 'click', 1);
    await selectText(session.welcome, '.samples li:nth-child(2) code');
    await rightClickAndDecode();
    await expectEnterToCopy('23.6');
  });

  test('the address bar opens the tab on what was typed, as text', async () => {
    await show('<p></p>');
    await desktop.xdotool('key', 'ctrl+l');
    await desktop.xdotool('type', '--delay', 80, 'fl ');
    await pause(500);
    await desktop.xdotool('type', '--delay', 30, '<img src=x> & 40490FDB');
    await pause(500);
    await desktop.xdotool('key', 'Return');
    const shown = () =>
      page
        .evaluate(() => [...document.querySelectorAll('.answer, .backdrop')].map((one) => one.textContent.trim()))
        .catch(() => []);
    await expect.poll(shown).toEqual(['<img src=x> & 40490FDB', '3.1415927']);
  });
});
