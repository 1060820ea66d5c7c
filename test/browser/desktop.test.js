// A real mouse, keyboard and clipboard, in both browsers.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { launchFirefox, selectText, welcomePage } from '../../scripts/browser/launch.js';
import { findBrowser } from '../../scripts/setup/browsers.js';
import { launchLogged } from './support/chromium.js';
import { missingForDesktop, startDesktop } from './support/desktop.js';
import {
  clockAt,
  LORA,
  METER,
  METER_VALUES,
  meterOf,
  PAYLOAD,
  SIX_VALUES,
  spaced,
  statusLog,
  statusOf,
  statusRecord,
  TABLE,
  TABLE_RULE,
} from './support/messages.js';
import { sight } from './support/sight.js';
import { startSite } from './support/site.js';
import { until } from './support/view.js';

async function firefox(options) {
  // A temporary add-on goes when the browser quits, and would take its storage along.
  const prefs = {
    'extensions.webextensions.keepStorageOnUninstall': true,
    'extensions.webextensions.keepUuidOnUninstall': true,
  };
  const session = await launchFirefox({ ...options, prefs });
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
const VALUES = 'td[data-is=value]';
const NAMES = 'td[data-is=name] input';
const FIRST_ROW = '.records tbody tr:first-child td';
const LAST_ROW = '.records tbody tr:last-child td';
const CHOSEN_ROW = '.records tr:has([aria-selected=true]) td';
const cellsOf = (row) => [clockAt(row), ...statusOf(row).map(String)];

describe.for(BROWSERS)('$name', ({ launch, missing }) => {
  let desktop;
  let site;
  let session;
  let page;

  const userDataDir = mkdtempSync(join(tmpdir(), 'float-lens-profile-'));

  async function start() {
    session = await launch({ headless: false, env: desktop.env, userDataDir });
    page = await session.browser.newPage();
  }

  async function quit() {
    if (session?.close) expect(await session.close()).toEqual([]);
    else await session?.browser.close();
  }

  beforeAll(async () => {
    if (missing.length > 0) return;
    [desktop, site] = [await startDesktop(), await startSite()];
    await start();
  });
  beforeEach(({ skip }) => skip(missing.length > 0, `${missing.join(', ')} is not installed`));
  afterAll(async () => {
    await quit();
    site?.close();
    desktop?.stop();
    rmSync(userDataDir, { recursive: true });
  });

  async function show(html) {
    await page.bringToFront();
    await page.goto(site.addressOf(LARGE + html));
    await desktop.xdotool('mousemove', ...ON_THE_TEXT, 'click', 1);
    await expect.poll(() => page.evaluate(() => document.hasFocus())).toBe(true);
  }

  async function rightClickAndDecode() {
    const before = await desktop.windows();
    await desktop.xdotool('mousemove', ON_THE_TEXT[0] + 20, ON_THE_TEXT[1], 'click', 3);
    const menu = await until(async () => (await desktop.windows()).find((id) => !before.includes(id)), 'a menu opens');
    // Nothing shows when the menu starts to take keys, so the key is repeated while it is open.
    const isOpen = () => desktop.xdotool('key', 'd').then(async () => (await desktop.windows()).includes(menu));
    await expect.poll(isOpen).toBe(false);
  }

  /** The popup opens with the focus on its copy button. */
  async function expectEnterToCopy(text) {
    await desktop.copy('nothing yet');
    await seen('.copy:focus').toHaveLength(1);
    await desktop.xdotool('key', 'Return');
    await expect.poll(desktop.clipboard).toBe(text);
    await closePopup();
  }

  /** Another page of the extension can look into the popup, or the newest tab. Gives places on the screen. */
  const boxesInSight = (selector, type = 'popup') =>
    session.welcome.evaluate(
      `(${(look, wanted, kind) => {
        const view = chrome.extension
          .getViews({ type: kind })
          .findLast(({ location }) => /popup/.test(location.pathname));
        if (!view) return [];
        const { screenX, screenY, outerWidth, outerHeight, innerWidth, innerHeight } = view;
        const border = (outerWidth - innerWidth) / 2;
        const left = view.mozInnerScreenX ?? screenX + border;
        const top = view.mozInnerScreenY ?? screenY + outerHeight - innerHeight - border;
        return look([...view.document.querySelectorAll(wanted)]).map((box) => ({
          ...box,
          x: left + box.x,
          y: top + box.y,
        }));
      }})(${sight}, ${JSON.stringify(selector)}, '${type}')`,
    );
  const inSight = async (selector, type) =>
    (await boxesInSight(selector, type)).map(({ value, text }) => value ?? text);
  const seen = (selector, type) => expect.poll(() => inSight(selector, type));

  const boxOf = (selector, type) =>
    until(async () => (await boxesInSight(selector, type))[0], `${selector} is in sight`);
  const moveTo = (x, y) => desktop.xdotool('mousemove', Math.round(x), Math.round(y));

  /** A popup may still be growing, so the mouse follows until it is over its target. */
  const hover = (selector, type) =>
    until(async () => {
      const { x, y, width, height } = await boxOf(selector, type);
      await moveTo(x + width / 2 + 1, y + height / 2);
      await moveTo(x + width / 2, y + height / 2);
      return (await boxesInSight(`${selector}:hover`, type))[0];
    }, `the mouse is over ${selector}`);

  async function clickOn(selector, type, count = 1) {
    await hover(selector, type);
    await desktop.xdotool('click', '--repeat', count, '--delay', 20, 1);
  }

  async function turnWheel(direction, notches, type) {
    await hover('.value-table', type);
    await desktop.xdotool('click', '--repeat', notches, '--delay', 10, { up: 4, down: 5 }[direction]);
  }

  /** Takes the thumb at the top of the bar, below Chromium's arrow, and lets go at the bottom. */
  async function dragScrollBarDown(lastValue, type) {
    const { x, y, width, height } = await hover('.value-table', type);
    await moveTo(x + width - 6, y + 19);
    await desktop.xdotool('mousedown', 1);
    for (const share of [0.3, 0.6, 1]) await moveTo(x + width - 6, y + height * share);
    // A busy browser drops moves, so the thumb is held until the table has followed.
    await until(async () => {
      for (const down of [1, 2]) await moveTo(x + width - 6, y + height + down);
      return (await inSight(LAST_ROW, type)).includes(String(lastValue));
    }, 'the table follows the thumb');
    await desktop.xdotool('mouseup', 1);
  }

  async function tabTo(selector) {
    await expect.poll(() => desktop.xdotool('key', 'Tab').then(() => inSight(`${selector}:focus`))).toHaveLength(1);
  }

  async function decodeByMenu(text) {
    await show(`<p>${text}</p>`);
    await selectText(page, 'p');
    await rightClickAndDecode();
  }

  async function closePopup() {
    await expect.poll(() => desktop.xdotool('key', 'Escape').then(() => inSight('header'))).toEqual([]);
  }

  async function decodeLog() {
    await show('<pre style="margin: 0; font: 16px/1 monospace; height: 800px"></pre>');
    await page.$eval('pre', (pre, log) => pre.append(log), statusLog(60));
    await selectText(page, 'pre');
    await desktop.xdotool('key', 'alt+shift+l');
    await seen(FIRST_ROW).toEqual(cellsOf(0));
    expect(await inSight('.records td')).not.toContain(clockAt(59));
  }

  test('the wheel scrolls a log of 60 records to the last one, and back', async () => {
    await decodeLog();
    await turnWheel('down', 30);
    await seen(LAST_ROW).toEqual(cellsOf(59));
    await turnWheel('up', 30);
    await seen(FIRST_ROW).toEqual(cellsOf(0));
    await closePopup();
  });

  test('the scroll bar drags a log to its last record, where a click inspects a value', async () => {
    await decodeLog();
    await dragScrollBarDown(statusOf(59)[0]);
    await seen(LAST_ROW).toEqual(cellsOf(59));
    await clickOn(`${LAST_ROW}:last-child`);
    await seen('.answer').toEqual([cellsOf(59).at(-1)]);
    await closePopup();
  });

  test('the keys scroll a log, and the chosen value stays in sight', async () => {
    await decodeLog();
    await tabTo('[role=grid]');
    const shown = (await inSight('.records tbody tr')).length;
    for (const [key, row] of [
      ['Next', shown],
      ['Down', shown + 1],
      ['End', 59],
      ['Prior', 59 - shown],
      ['Home', 0],
    ]) {
      await desktop.xdotool('key', key);
      await seen(CHOSEN_ROW).toEqual(cellsOf(row));
    }
    await closePopup();
  });

  test('a tab of 100,000 records scrolls by scroll bar, wheel and keys', async () => {
    const count = 100_000;
    const rowSeen = (row) => seen(`${row}[data-is=value]`, 'tab');
    const valuesOf = (row) => statusOf(row).map(String);
    await decodeByMenu('41 88 58 81');
    await clickOn('.views button:nth-last-child(2)');
    await seen('.answer', 'tab').toEqual(['17.043215']);
    await desktop.copy(Array.from({ length: count }, (_, row) => spaced(statusRecord(row))).join('\n'));
    await clickOn('textarea', 'tab');
    await desktop.xdotool('key', 'ctrl+a', 'ctrl+v');
    await seen('.values h2', 'tab').toEqual(['100,000 records of 12 bytes Sure']);
    await rowSeen(FIRST_ROW).toEqual(valuesOf(0));

    await dragScrollBarDown(statusOf(count - 1)[0], 'tab');
    await rowSeen(LAST_ROW).toEqual(valuesOf(count - 1));
    await turnWheel('up', 3, 'tab');
    await seen('.records td', 'tab').not.toContain(valuesOf(count - 1)[0]);
    await seen('.records td', 'tab').toContain(valuesOf(count - 22)[0]);
    await clickOn(`${LAST_ROW}:last-child`, 'tab');
    await desktop.xdotool('key', 'Home');
    await rowSeen(CHOSEN_ROW).toEqual(valuesOf(0));
    await desktop.xdotool('key', 'End');
    await rowSeen(CHOSEN_ROW).toEqual(valuesOf(count - 1));
    await desktop.xdotool('key', 'ctrl+w');
    await seen('header', 'tab').toEqual([]);
  });

  test.for([
    [SIX_VALUES, ['230.6', '231.1', '229.8', '5.1', '50', '0.98']],
    [PAYLOAD, ['1234', '12.3', '23.6', '45.3']],
  ])('every value of %s is in sight', async ([text, values]) => {
    await decodeByMenu(text);
    await seen('td[data-is=value]').toEqual(values);
    await closePopup();
  });

  test('a paste starts afresh, and can be undone', async () => {
    await decodeByMenu('41 88 58 81');
    await seen('.answer').toEqual(['17.043215']);
    await tabTo('.inputs input');
    await desktop.xdotool('type', '17');
    await desktop.copy('42 10 00 00');
    await desktop.xdotool('key', 'shift+Tab', 'ctrl+a', 'ctrl+v');
    await seen('.answer, .inputs input').toEqual(['', '36']);
    await tabTo('.input-line .link:not(.at-end)');
    await desktop.xdotool('key', 'Return');
    await seen('.answer, .inputs input').toEqual(['17', '17.043215']);
    await closePopup();
  });

  test('right-click, Decode, Enter: the value is on the clipboard', async () => {
    await show('<p>I get these bytes, in reverse network order: hex 41 88 58 81</p>');
    await selectText(page, 'p');
    await rightClickAndDecode();
    await expectEnterToCopy('17.043215');
  });

  test('right-click on a table of examples, Enter: its rule is on the clipboard', async () => {
    await decodeByMenu(TABLE);
    await expectEnterToCopy(TABLE_RULE);
  });

  test('the view answers while a long input is worked on, and the work can be cancelled', async () => {
    await decodeByMenu('41 88 58 81');
    await seen('.answer').toEqual(['17.043215']);
    await desktop.copy(`${[...statusRecord(0).subarray(4)].join(', ')},\n`.repeat(150_000));
    await tabTo('textarea');
    // From within, since the work may be over before a key from outside arrives.
    await session.welcome.evaluate(() => {
      const [{ document: popup, MutationObserver }] = chrome.extension.getViews({ type: 'popup' });
      const observer = new MutationObserver(() => {
        const cancel = popup.querySelector('.progress button');
        if (cancel) observer.disconnect();
        cancel?.click();
      });
      observer.observe(popup.body, { childList: true, subtree: true });
    });
    await desktop.xdotool('key', 'ctrl+a', 'ctrl+v');
    await seen('.problem p').toEqual([expect.stringContaining('Cancelled')]);
    await tabTo('.problem button');
    await desktop.xdotool('key', 'Return');
    await seen('.answer').toEqual(['21']);
    await closePopup();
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

  test('the shortcut works on the welcome page, which names the key that is bound', async () => {
    await session.welcome.bringToFront();
    expect(await session.welcome.$eval('#toolbar kbd', ({ textContent }) => textContent)).toBe('Alt+Shift+L');
    await desktop.xdotool('mousemove', ...ON_THE_TEXT, 'click', 1);
    await selectText(session.welcome, '.samples li code');
    await desktop.xdotool('key', 'alt+shift+l');
    await expectEnterToCopy('17.043215');
  });

  test('the address bar opens a new tab on what was typed, as text', async () => {
    await show('<p></p>');
    await session.welcome.evaluate(() => {
      chrome.omnibox.onInputChanged.addListener((text) => {
        window.typed = text;
      });
    });
    await desktop.xdotool('key', 'ctrl+l');
    await desktop.xdotool('type', '--delay', 80, 'fl <');
    const typed = () => expect.poll(() => session.welcome.evaluate(() => window.typed));
    await typed().toBe('<');
    await desktop.xdotool('type', 'img src=x> & 40490FDB');
    await typed().toBe('<img src=x> & 40490FDB');
    await desktop.xdotool('key', 'Return');
    await seen('.answer, textarea', 'tab').toEqual(['<img src=x> & 40490FDB', '3.1415927']);
    expect(await page.evaluate(() => location.protocol)).toBe('http:');
  });

  async function typeAndEnter(text) {
    await desktop.xdotool('type', text);
    await desktop.xdotool('key', 'Return');
  }

  test('240 typed over a value of a Modbus reply gives a frame with a right CRC', async () => {
    await decodeByMenu(METER);
    await seen(VALUES).toEqual(METER_VALUES);
    await clickOn(`tr:nth-child(2) ${VALUES}`, 'popup', 2);
    await seen('[aria-label="New value"]:focus').toEqual([METER_VALUES[1]]);
    await typeAndEnter('240');
    const values = METER_VALUES.with(1, '240');
    await seen('textarea').toEqual([meterOf(values)]);
    await seen(VALUES).toEqual(values);
    await closePopup();
  });

  test('three fields are scaled, named and saved in ten gestures, and used again after a restart', async () => {
    const names = ['temperature', 'humidity', 'battery'];
    let gestures = 0;
    const gesture = (action) => action.then(() => gestures++);
    await show(`<p>${LORA}</p>`);
    await gesture(selectText(page, 'p'));
    await gesture(desktop.xdotool('key', 'alt+shift+l'));
    await gesture(clickOn('.inputs input'));
    await gesture(typeAndEnter('23.5, 61.2, 3.05'));
    await seen(VALUES).toEqual(['23.5', '61.2', '3.05']);
    await gesture(clickOn(NAMES));
    for (const name of names) await gesture(typeAndEnter(name));
    await gesture(clickOn('.sheet [aria-expanded]'));
    await seen('.saving input:focus').toEqual([names.join(', ')]);
    await gesture(typeAndEnter('Sensor'));
    await seen('.layouts-in-use b').toEqual(['Sensor']);
    expect(gestures).toBeLessThanOrEqual(10);
    await closePopup();

    await quit();
    await start();
    await decodeByMenu('00F0025A0BE0');
    await seen(`.layouts-in-use b, ${NAMES}`).toEqual(['Sensor', ...names]);
    await seen(VALUES).toEqual(['24', '60.2', '3.04']);
    await closePopup();
  });
});
