import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { viewOpenedBy } from '../../scripts/browser/launch.js';
import { launchLogged, useChromium, workerOf } from './support/chromium.js';
import { drive } from './support/view.js';

const session = useChromium();
const MARKUP = '<img src=x onerror=alert(1)>';

test('markup in a selection, a hint or a label stays text in the popup, the tab and the history', async () => {
  const selection = `${MARKUP} & 41 88 58 81`;
  const expectOnlyText = async (view) => {
    await view.shows('17.043215');
    await view.text('.backdrop').toBe(selection);
    await expect.poll(() => view.count('main img')).toBe(0);
  };
  const popup = await session.popupOn(selection);
  await expectOnlyText(popup);
  const tab = await drive(await viewOpenedBy(session, () => popup.click('Open in tab')));
  await tab.fill('Expected', MARKUP);
  await tab.text('.fault').toContain(MARKUP);
  await expectOnlyText(tab);

  await tab.click('History', 'button');
  await tab.fill('Label for 17.043215', MARKUP);
  const other = await session.tab();
  await other.click('History', 'button');
  await expect.poll(() => other.valueOf('Label for 17.043215')).toBe(MARKUP);
  await expect.poll(() => other.count('main img')).toBe(0);
});

/** What the address bar would show: Chrome parses each description as XML. */
async function suggestionsFor(text) {
  const worker = await workerOf(session);
  const suggestions = await worker.evaluate(
    (typed) => new Promise((show) => chrome.omnibox.onInputChanged.dispatch(typed, show)),
    text,
  );
  return session.welcome.evaluate(
    (all) =>
      all.map(({ content, description }) => {
        const root = new DOMParser().parseFromString(`<x>${description}</x>`, 'text/xml').documentElement;
        return { content, shown: root.children.length > 0 ? 'markup' : root.textContent };
      }),
    suggestions,
  );
}

test('the address bar suggests readings or encodings, and markup stays text', async () => {
  expect((await suggestionsFor(`${MARKUP} & 41 88 58 81`))[0].shown).toMatch(/^17\.043215 · float32 · big-endian/);
  expect((await suggestionsFor(`${MARKUP} & <dim>`))[0].shown).toContain(`${MARKUP} & <dim>`);
  const [single, double] = await suggestionsFor('1.5');
  expect(single.shown).toMatch(/^3F C0 00 00 · float32/);

  const [, second] = await suggestionsFor('0x4248');
  const worker = await workerOf(session);
  const enter =
    ({ content }) =>
    () =>
      worker.evaluate((picked) => chrome.omnibox.onInputEntered.dispatch(picked, 'newForegroundTab'), content);
  await (await drive(await viewOpenedBy(session, enter(double)))).shows('3F F8 00 00 00 00 00 00');
  await (await drive(await viewOpenedBy(session, enter(second)))).shows('50');
});

test.for(['chrome', 'firefox'])(
  'the %s build asks for four permissions and no site, and offers the web nothing',
  (browser) => {
    const manifest = JSON.parse(readFileSync(`dist/${browser}/manifest.json`));
    expect(manifest.permissions.toSorted()).toEqual(['activeTab', 'contextMenus', 'scripting', 'storage']);
    for (const key of ['host_permissions', 'content_scripts', 'web_accessible_resources'])
      expect(manifest).not.toHaveProperty(key);
    expect(manifest.content_security_policy.extension_pages).toMatch(/^default-src 'none'/);
  },
);

test('the network log that watches every test would show a request', async () => {
  const extension = mkdtempSync(join(tmpdir(), 'float-lens-leaky-'));
  onTestFinished(() => rmSync(extension, { recursive: true }));
  cpSync('dist/chrome', extension, { recursive: true });
  const { content_security_policy: _, ...manifest } = JSON.parse(readFileSync('dist/chrome/manifest.json'));
  writeFileSync(join(extension, 'manifest.json'), JSON.stringify(manifest));
  const leaky = await launchLogged({ extension });
  const address = session.site.addressOf('leak');
  await (await workerOf(leaky)).evaluate((url) => fetch(url, { mode: 'no-cors' }).then(() => undefined), address);
  expect(await leaky.close()).toContain(address);
});
