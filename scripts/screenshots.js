// Retakes the pictures in docs/images from the built extension.
import { mkdirSync } from 'node:fs';
import { FORUMS, POSTS } from '../test/browser/support/forums.js';
import { pointAtMark } from '../test/browser/support/marks.js';
import { MODBUS_REPLY, statusLog } from '../test/browser/support/messages.js';
import { startSite } from '../test/browser/support/site.js';
import { launchChromium, openPopup, selectText, viewOpenedBy, welcomePage } from './browser/launch.js';
import { serveDemo } from './demo/serve-demo.js';
import { requireChromium } from './setup/browsers.js';

async function save(view, name, theme, ready) {
  await view.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
  await view.waitForSelector(ready);
  await view.screenshot({ path: `docs/images/${name}.png` });
}

await requireChromium();
mkdirSync('docs/images', { recursive: true });
const demo = await serveDemo();
const session = await launchChromium();
await welcomePage(session);
const page = await session.browser.newPage();
await page.goto(demo.address);

await selectText(page, '#payload');
const popup = await openPopup(session, page);
await save(popup, 'popup-light', 'light', '.value-table');
await save(popup, 'popup-dark', 'dark', '.value-table');
await popup.close();

await page.$eval('#table', (sample, log) => sample.replaceChildren(log), statusLog(120));
await selectText(page, '#table');
const second = await openPopup(session, page);
const tab = await viewOpenedBy(session, () => second.locator('::-p-aria(Open in tab)').click());
await save(tab, 'tab', 'light', '.chart');

const style = `<style>body{margin:0;padding:4px 16px;background:#f4f6f8;font:15px/1.5 system-ui,sans-serif}
article{margin:10px 0;padding:8px 16px 2px;border:1px solid #dde2e8;border-radius:8px;background:#fff}
.topic-meta-data{color:#56616f;font-size:12px}p{margin:4px 0 8px}pre{margin:0 0 12px;font-size:14px}</style>`;
const posts = [POSTS[0], { words: 'Here is a whole reply of mine:', code: MODBUS_REPLY }, POSTS[1], POSTS[2]];
const site = await startSite();
await page.goto(site.addressOf(`<!doctype html>${style}${posts.map(FORUMS.Discourse).join('')}`));
await page.setViewport({ width: 720, height: 520 });
const third = await openPopup(session, page);
await third
  .locator('::-p-aria(Mark this page)')
  .click()
  .catch(() => undefined);
await page.waitForSelector('float-lens');
// The opening message goes away by itself.
await page.waitForFunction(() => !document.querySelector('float-lens'));
await pointAtMark(page, MODBUS_REPLY);
await page.waitForSelector('float-lens');
await page.screenshot({ path: 'docs/images/marks.png', clip: { x: 0, y: 0, width: 720, height: 430 } });

await session.browser.close();
site.close();
demo.close();
