import { beforeEach, expect, test, vi } from 'vitest';
import { useChromium } from './support/chromium.js';
import { useFiles } from './support/files.js';
import { MODBUS_REPLY, PAYLOAD, payloadOf, SIX_VALUES } from './support/messages.js';

const { open, saved, downloadBehavior } = useFiles();
const session = useChromium({ downloadBehavior });
const VALUES = 'td[data-is=value]';
const MARKUP = '=1+1 <img src=x> ``` *b*';

beforeEach(() => session.welcome.evaluate(() => chrome.storage.local.clear()));
const storedLayouts = () => session.welcome.evaluate(async () => (await chrome.storage.local.get()).layouts);

async function saveAs(view, name) {
  await view.click('Save layout');
  await view.enter('Layout name', name);
}

async function namingDepth() {
  const popup = await session.popupOn(PAYLOAD);
  await popup.enter('Name at 4', 'depth');
  return popup;
}

async function saveSonde() {
  const popup = await namingDepth();
  await saveAs(popup, 'Sonde');
  await popup.text('.layouts-in-use').toContain('Read with your layout Sonde');
  return popup;
}

test('selected bytes get a format and a scale by keyboard, the rest stays, and each step can be undone', async () => {
  const popup = await session.popupOn('07 1F 00 E6 13 88 41 88 58 81');
  await popup.all(VALUES).toContain('17.043215');
  const before = await popup.texts(VALUES);
  const { keyboard } = popup.page;
  await popup.tabTo('textarea');
  await keyboard.press('Home');
  for (let step = 0; step < 11; step++) {
    if (step === 6) await keyboard.down('Shift');
    await keyboard.press('ArrowRight');
  }
  await keyboard.up('Shift');
  await popup.click('Make bytes 2–3 a field');
  await popup.shows('230');
  await popup.tabTo('tr[aria-selected=true] .picker');
  await keyboard.press('Enter');
  await keyboard.type('int16\n');
  await popup.text('.reading').toMatch(/^int16/);
  await popup.tabTo('[aria-label="Scale at 2"]');
  await keyboard.type('0.1\n');
  await popup.all(VALUES).toEqual(expect.arrayContaining(['23', '17.043215']));
  await popup.click('Undo edit');
  await popup.all(VALUES).toContain('230');
  await popup.click('Undo edit');
  await popup.click('Undo edit');
  await popup.all(VALUES).toEqual(before);
});

test('the layout is a struct string that can be copied and edited, and a wrong one is refused but kept', async () => {
  const popup = await session.popupOn(PAYLOAD);
  await popup.click('Save layout');
  const box = 'As Python’s struct';
  await expect.poll(() => popup.valueOf(box)).toBe('<Id2f');
  await popup.copy('Copy the layout');
  expect(await session.clipboard()).toBe('<Id2f');
  await popup.enter(box, '<Idfz');
  await popup.text('.fault').toContain('character 5');
  expect(await popup.valueOf(box)).toBe('<Idfz');
  await popup.enter(box, '<BBHdff');
  await popup.all(VALUES).toEqual(['210', '4', '0', '12.3', '23.6', '45.3']);
});

test('a saved layout reads a later message, says so, and can be left out', async () => {
  await saveSonde();
  const popup = await session.popupOn(payloadOf(1235, 14.7, 22.4, 41.2));
  await popup.shows('14.7');
  await popup.text('.reading').toMatch(/^depth · float64/);
  await popup.text('.badge').toBe('Your layout');
  await popup.click('Read without it');
  await popup.text('.layouts-in-use').toContain('Your layout Sonde fits');
  await popup.text('.reading').toMatch(/^float64/);
  await popup.click('Use Sonde');
  await popup.text('.reading').toMatch(/^depth/);
});

test('a layout that is saved before the last edit is shown has that edit', async () => {
  const popup = await session.popupOn(PAYLOAD);
  await popup.page.evaluate(() => {
    const send = chrome.runtime.sendMessage.bind(chrome.runtime);
    // Holds the next answer back, as a slow machine would.
    chrome.runtime.sendMessage = (message) => {
      if (message.kind !== 'decode') return send(message);
      window.isWaiting = true;
      return new Promise(() => undefined);
    };
  });
  await popup.enter('Name at 4', 'depth');
  await popup.page.waitForFunction(() => window.isWaiting);
  await saveAs(popup, 'Sonde');
  await expect.poll(storedLayouts).toHaveLength(1);
  expect((await storedLayouts())[0].fields.map(({ name }) => name)).toContain('depth');
});

test('a saved layout is not applied to other bytes of its length', async () => {
  await saveSonde();
  const popup = await session.popupOn('41 A4 00 00 41 AC 00 00 41 B2 00 00 41 B8 00 00 41 C4 00 00');
  await popup.all(VALUES).toEqual(['20.5', '21.5', '22.25', '23', '24.5']);
});

test('a layout that would break up floats, or that is for a frame, is not forced on bare bytes', async () => {
  const popup = await session.popupOn(MODBUS_REPLY);
  await popup.enter('Name at 0', 'volts');
  await saveAs(popup, 'Meter');
  await popup.text('.layouts-in-use').toContain('Meter');
  await (await session.popupOn(SIX_VALUES)).all(VALUES).toEqual(['230.6', '231.1', '229.8', '5.1', '50', '0.98']);
  const overTcp = await session.popupOn('00 01 00 00 00 0F 01 03 0C 43 67 00 00 40 A0 00 00 01 F3 FF 9D');
  await overTcp.text('.reading').toMatch(/^volts/);
  await overTcp.shows('231');
});

test('another order for one part leaves its neighbours, and a scale may be a fraction', async () => {
  const popup = await session.popupOn(MODBUS_REPLY);
  await popup.choose('Order at 0', 'word-swap');
  await popup.text('.reading').toContain('words swapped');
  await popup.all(VALUES).toEqual([expect.any(String), '5.1', '500', '-100']);
  await popup.clickOn('.value-table tbody tr:nth-child(3) td');
  await popup.shows('500');
  await popup.enter('Scale at 8', '1/10');
  await popup.all(VALUES).toEqual([expect.any(String), '5.1', '50', '-100']);
});

test('an edited entry of the history outlasts a new selection of its bytes', async () => {
  await namingDepth();
  const corrections = async () =>
    (await session.welcome.evaluate(async () => Object.values(await chrome.storage.local.get())))
      .filter(({ bytes }) => bytes === PAYLOAD.replaceAll(' ', '').toLowerCase())
      .map(({ layouts }) => Boolean(layouts));
  await expect.poll(corrections).toEqual([true]);
  await session.popupOn(PAYLOAD);
  await expect.poll(async () => (await corrections()).sort()).toEqual([false, true]);
});

test('a name stays text in the page, in CSV and in Markdown', async () => {
  const popup = await session.popupOn(PAYLOAD);
  await popup.enter('Name at 4', MARKUP);
  await popup.boxes('td[data-is=name] input').toContain(MARKUP);
  expect(await popup.count('main img')).toBe(0);
  await popup.click('Save CSV');
  expect(await saved('float-lens.csv')).toContain(`,'${MARKUP},12.3`);
  await popup.copy('Copy as answer');
  const [, table] = (await session.clipboard()).split('```');
  expect(table).toMatch(/<img src=x>.*45\.3/s);
});

test('layouts can be renamed, exported, deleted and imported; a damaged or foreign file changes nothing', async () => {
  await saveSonde();
  const tab = await session.tab();
  await tab.click('Settings');
  await tab.enter('Name of the layout Sonde', 'Buoy');
  await expect.poll(storedLayouts).toMatchObject([{ name: 'Buoy', length: 20 }]);
  const kept = await storedLayouts();
  await tab.click('Export layouts');
  const file = await saved('float-lens-layouts.json');
  await tab.click('Delete: Buoy');
  await tab.click('Delete for good: Buoy');
  await expect.poll(storedLayouts).toEqual([]);

  const importing = (text) => open(tab, 'import.json', text);
  for (const [text, cause] of [
    [file.slice(0, 80), 'cut short'],
    ['{"name":"float-lens"}', 'no file of Float Lens layouts'],
    [file.replace('float64', 'float65'), 'float65'],
    [file.replace('"length": 20', '"length": 19'), 'has no room'],
  ]) {
    await importing(text);
    await tab.text('.notice').toContain(cause);
    expect(await storedLayouts()).toEqual([]);
  }
  await importing(file);
  await expect.poll(storedLayouts).toEqual(kept);
});

test('a full store is reported, and the name that was typed stays', async () => {
  const fill = async () => {
    const { local } = chrome.storage;
    await local.clear();
    await local.set({ filling: 'x'.repeat(local.QUOTA_BYTES - 40) });
  };
  // The popup of the test before may still be writing its history.
  await vi.waitFor(() => session.welcome.evaluate(fill), { timeout: 20_000 });
  const popup = await session.popupOn(PAYLOAD);
  await popup.click('Dismiss');
  await saveAs(popup, 'Sonde');
  await popup.text('.fault').toContain('storage is full');
  expect(await popup.valueOf('Layout name')).toBe('Sonde');
});
