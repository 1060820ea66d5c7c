import axe from 'axe-core';
import { expect, test } from 'vitest';
import { sensorHex } from '../support/bytes.js';
import { useChromium } from './support/chromium.js';
import { METER, METER_VALUES, SIX_VALUES, statusLog, TABLE } from './support/messages.js';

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
  await view.sees(ready);
};
const clicking = (name, role, ready) => async (view) => {
  await view.click(name, role);
  await view.sees(ready);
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
    await view.fill('Expected', 'banana');
    await clicking('Other formats', 'button', '.panel .options')(view);
  },
  code: clicking('Code', 'button', 'pre'),
  'byte forms': clicking('Copy bytes as', 'button', '.panel dd'),
  'one value, being edited': clicking('Edit', 'button', '.value-table'),
  'several values': async (view) => {
    await view.click('Copy bytes as', 'button');
    await view.fill('Expected', '');
    await decoding(sensorHex(40), '.small-plot:has(path)')(view);
  },
  'a payload, with a refused value': async (view) => {
    await decoding('07 1F 00 E6 13 88 41 88 58 81 9C 03', '.tag.unsure')(view);
    await view.doubleClickOn('td[data-is=value]');
    await view.page.keyboard.type('many\n');
    await view.sees('.fault');
  },
  'a layout, being saved': async (view) => {
    await view.press('Escape');
    await clicking('Save layout', 'button', '.saving form')(view);
  },
  'a saved layout': async (view) => {
    await view.fill('Layout name', 'Meter');
    await clicking('Save', 'button', '.layouts-in-use')(view);
  },
  records: decoding(statusLog(40), '.records td[aria-selected=true]'),
  'a rule': decoding(TABLE, '.example-table tbody tr'),
  'Encode, empty': clicking('Encode', 'tab', '.examples'),
  'Encode, an error': (view) => view.fill('Number', '1,234').then(() => view.sees('.problem')),
  'Encode, overflow': (view) => view.fill('Number', '1e99').then(() => view.sees('.bits')),
  'the format picker': clicking('Format float32', 'button', 'dialog'),
  'Encode, several scaled numbers in a Modbus frame': async (view) => {
    await view.press('Escape');
    await view.fill('Number', '230.6, 49.98');
    await view.fill('Scale', '0.1');
    await clicking('Modbus write', 'button', '.copyable')(view);
  },
  Diagnose: async (view) => {
    await view.click('Diagnose', 'tab');
    await view.clickOn('.examples button');
    await view.sees('.cause');
  },
  history: clicking('History', 'button', '.entries li'),
  settings: clicking('Settings', 'button', '.saved-layouts'),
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
      const extra = Math.max(
        ...[main, document.body, ...main.querySelectorAll('.value-table.list, .stored')].map(
          ({ scrollWidth, clientWidth }) => scrollWidth - clientWidth,
        ),
      );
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
  await tab.click('Look up what a device sends for 1.0', 'button');
  await tab.fill('What the device sends for 1.0', '3F');
  await tab.sees('.probe dd');
  await expectNoViolation(tab.page, 'probe');
  await session.welcome.bringToFront();
  await expectNoViolation(session.welcome, 'welcome');
});

test('the keyboard alone goes from an empty box to another order, and on to Encode', async () => {
  const tab = await session.tab();
  await tab.focused().toBe('Bytes');
  await tab.page.keyboard.type('0x3F800000');
  await tab.shows('1');
  await tab.tabTo('[type=radio]');
  await tab.press('ArrowDown');
  await tab.text('.badge').toBe('Your choice');
  await tab.tabTo('[role=tab]');
  await tab.press('ArrowRight');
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
  await tab.sees('.fault');
  expect(await places()).toEqual(before);
  await tab.fill('Expected', '');
  await tab.fill('Bytes', '0xC2F6E979');
  await tab.shows('-123.456');
  expect(await places()).toEqual(before);
});

test('at 200% zoom nothing covers the values, and nothing scrolls sideways', async () => {
  const popup = await session.popupOn(METER);
  await popup.sees('.answer');
  await popup.page.setViewport({ width: 400, height: 300, deviceScaleFactor: 2 });
  await popup.all('td[data-is=value]').toEqual(METER_VALUES);
  await popup.shows(METER_VALUES[0]);
  const tooWide = await popup.page.$$eval('html, body, main, .value-table', (all) =>
    all.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth).map(({ localName }) => localName),
  );
  expect(tooWide).toEqual([]);
  await expectNoViolation(popup.page, 'zoomed');
});

test.for(['41 88 58 81', SIX_VALUES, '0x4248'])('nothing moves while the bits of %s are edited', async (text) => {
  const popup = await session.popupOn(text);
  await popup.sees('.bits');
  const places = () =>
    popup.page.$$eval('.bits, .options label', (all) =>
      all.map((one) => [one.querySelector('code')?.textContent, one.getBoundingClientRect().top]),
    );
  const before = await places();
  for (const bit of [1, 2, 3]) {
    const [answer] = await popup.texts('.answer');
    await popup.clickOn(`.exponent button:nth-child(${bit})`);
    await popup.text('.answer').not.toBe(answer);
    expect(await places()).toEqual(before);
  }
});
