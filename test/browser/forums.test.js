// Marks on forum threads, started from the real menu, in both browsers.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchFirefox, welcomePage } from '../../scripts/browser/launch.js';
import { findBrowser } from '../../scripts/setup/browsers.js';
import { launchLogged } from './support/chromium.js';
import { missingForDesktop, startDesktop } from './support/desktop.js';
import { FORUMS, LATE_POST, POSTS, STRICT, threadOf } from './support/forums.js';
import { boxOfCard, expectMarks, pointAtMark } from './support/marks.js';
import { startSite } from './support/site.js';
import { until } from './support/view.js';

const BROWSERS = [
  { name: 'Chromium', launch: launchLogged, keys: ['m'], missing: missingForDesktop },
  {
    name: 'Firefox',
    launch: launchFirefox,
    // M is the key of one of its own items, and an extension's item comes last.
    keys: ['Up', 'Return'],
    missing: [...missingForDesktop, ...((await findBrowser('firefox')) ? [] : ['Firefox'])],
  },
];
const [FIRST, , THIRD] = POSTS.map(({ code }) => code);
/** From the right edge of a card to the middle of its Copy button. */
const TO_COPY = 84;

describe.for(BROWSERS)('$name', ({ launch, keys, missing }) => {
  let desktop;
  let site;
  let session;
  let page;

  beforeAll(async () => {
    if (missing.length > 0) return;
    [desktop, site] = [await startDesktop(), await startSite()];
    session = await launch({ headless: false, env: desktop.env });
    await welcomePage(session);
    page = await session.browser.newPage();
  });
  afterAll(async () => {
    if (session?.close) expect(await session.close()).toEqual([]);
    else await session?.browser.close();
    site?.close();
    desktop?.stop();
  });

  async function markByMenu() {
    const before = await desktop.windows();
    await desktop.xdotool('mousemove', 900, 300, 'click', 3);
    const menu = await until(async () => (await desktop.windows()).find((id) => !before.includes(id)), 'a menu opens');
    const isOpen = () => desktop.xdotool('key', ...keys).then(async () => (await desktop.windows()).includes(menu));
    await expect.poll(isOpen).toBe(false);
  }

  test.for(Object.keys(FORUMS))(
    '%s: marks, a card, a copy, a later post, and the page unchanged',
    async (name, { skip }) => {
      skip(missing.length > 0, `${missing.join(', ')} is not installed`);
      const post = FORUMS[name];
      await page.bringToFront();
      await page.goto(site.addressOf(`${threadOf(post)}<template>${post(LATE_POST)}</template>`, STRICT));
      const markup = await page.evaluate(() => {
        window.changes = 0;
        const watcher = new MutationObserver(({ length }) => (window.changes += length));
        for (const root of [document.head, document.body])
          watcher.observe(root, { subtree: true, childList: true, characterData: true, attributes: true });
        return new XMLSerializer().serializeToString(document);
      });
      await markByMenu();
      await expectMarks(page).toEqual([FIRST, THIRD]);

      const bytes = await pointAtMark(page, THIRD);
      const card = await until(() => boxOfCard(page), 'a card is shown');
      expect(card.top).toBeGreaterThanOrEqual(bytes.bottom);
      await page.mouse.click(card.right - TO_COPY, (card.top + card.bottom) / 2);
      await expect.poll(desktop.clipboard).toBe('230.5\n5.1');
      await desktop.copy('nothing yet');
      expect(await page.evaluate(() => window.changes)).toBe(0);

      await page.evaluate(() =>
        document.querySelector('main').append(document.querySelector('template').content.cloneNode(true)),
      );
      await expectMarks(page).toEqual([FIRST, THIRD, LATE_POST.code]);
      await page.evaluate(() => document.querySelector('main').lastChild.remove());
      await expectMarks(page).toEqual([FIRST, THIRD]);
      await page.keyboard.press('Escape');
      await expectMarks(page).toEqual([]);
      expect(await page.evaluate(() => new XMLSerializer().serializeToString(document))).toBe(markup);
    },
  );
});
