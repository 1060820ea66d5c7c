import axe from 'axe-core';
import { expect, test } from 'vitest';
import { sensorHex } from '../support/bytes.js';
import { useChromium } from './support/chromium.js';

const session = useChromium();

async function expectNoViolation(page, state) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const found = await page.evaluate(async () => {
      const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
      return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
    });
    expect.soft(found, `${state}, ${value}`).toEqual([]);
  }
}

const decoding = (text, ready) => async (view) => {
  await view.fill('Bytes', text);
  await view.page.waitForSelector(ready);
};
const clicking = (name, role, ready) => async (view) => {
  await view.click(name, role);
  await view.page.waitForSelector(ready);
};

/** One walk through every view; each step starts where the one before ended. */
const WALK = {
  'nothing found': decoding('hello', '.plain-message'),
  'unsure, with a rival': decoding('0x4248', '.rival'),
  'a frame, and its working': async (view) => {
    await decoding('01 04 04 43 66 33 34 1B 38', '.frame')(view);
    await clicking('How it works out', 'button', '.formulas')(view);
  },
  'other formats, and a bad hint': async (view) => {
    await view.click('Set by hand');
    await view.fill('Expected', 'banana');
    await clicking('Other formats and integers', 'button', '.panel .options')(view);
  },
  code: clicking('Code', 'button', 'pre'),
  'byte forms': clicking('Copy bytes as', 'button', '.panel dd'),
  'several values': async (view) => {
    await view.click('Copy bytes as', 'button');
    await view.fill('Expected', '');
    await view.click('Set by hand');
    await decoding(sensorHex(40), '.small-plot path')(view);
  },
  'Encode, empty': clicking('Encode', 'tab', '.examples'),
  'Encode, an error': (view) => view.fill('Number', '1,234').then(() => view.page.waitForSelector('.problem')),
  'Encode, overflow': (view) => view.fill('Number', '1e99').then(() => view.page.waitForSelector('.bits')),
  'the format picker': clicking('Format float32', 'button', 'dialog'),
  Diagnose: async (view) => {
    await view.page.keyboard.press('Escape');
    await view.click('Diagnose', 'tab');
    await view.page.locator('.examples button').click();
    await view.page.waitForSelector('.cause');
  },
  history: clicking('History', 'button', '.entries li'),
  settings: clicking('Settings', 'button', 'fieldset'),
};

test('axe finds no violation in any view of the popup, light or dark, and none is too wide for a narrow panel', async () => {
  const popup = await session.popupOn('41 88 58 81');
  await popup.shows('17.043215');
  await expectNoViolation(popup.page, 'sure');
  for (const [state, reach] of Object.entries(WALK)) {
    await reach(popup);
    await expectNoViolation(popup.page, state);
    const overflow = await popup.page.$eval('main', (main) => {
      document.body.style.width = '340px';
      const extra = Math.max(...[main, document.body].map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth));
      document.body.style.width = '';
      return extra;
    });
    expect.soft(overflow, state).toBe(0);
  }
});

test('axe finds no violation in the tab, the probe or the welcome page', async () => {
  const tab = await session.tab();
  await decoding(sensorHex(200), '.chart')(tab);
  await expectNoViolation(tab.page, 'tab');
  await tab.click('Encode', 'tab');
  await tab.click('1.0', 'button');
  await tab.fill('What the device sends for 1.0', '3F');
  await tab.page.waitForSelector('.probe dd');
  await expectNoViolation(tab.page, 'probe');
  await session.welcome.bringToFront();
  await expectNoViolation(session.welcome, 'welcome');
});

test('the keyboard alone goes from an empty box to another order, and on to Encode', async () => {
  const tab = await session.tab();
  const press = async (...keys) => {
    for (const key of keys) await tab.page.keyboard.press(key);
  };
  await tab.focused().toBe('Bytes');
  await tab.page.keyboard.type('0x3F800000');
  await tab.shows('1');
  await expect.poll(() => press('Tab').then(() => tab.page.evaluate(() => document.activeElement.type))).toBe('radio');
  await press('ArrowDown');
  await tab.text('.badge').toBe('Your choice');
  await tab.page.focus('[role=tab]');
  await press('ArrowRight');
  await tab.text('[aria-selected=true]').toBe('Encode');
});

test('nothing moves as one types', async () => {
  const tab = await session.tab();
  const places = () =>
    tab.page.$$eval('.answer, .bits, .options', (all) => all.map((one) => one.getBoundingClientRect().top));
  await tab.fill('Bytes', '41 88 58 81');
  await tab.shows('17.043215');
  const before = await places();
  await tab.fill('Expected', 'betw');
  await tab.page.waitForSelector('.fault');
  expect(await places()).toEqual(before);
  await tab.fill('Expected', '');
  await tab.fill('Bytes', '0xC2F6E979');
  await tab.shows('-123.456');
  expect(await places()).toEqual(before);
});
