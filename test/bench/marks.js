// Marks on a page: how soon they come, how long they hold the page's thread, and what they find in real posts.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { launchChromium, openPopup, selectText, welcomePage } from '../../scripts/browser/launch.js';
import { FORUMS, POSTS, threadOf } from '../browser/support/forums.js';
import { pointAtMark } from '../browser/support/marks.js';
import { startSite } from '../browser/support/site.js';
import { median, ms, report } from './measure.js';
import { paintedAt } from './popup-speed.js';

const ROUNDS = 7;
const REST_MS = 1000;
const CASES = '../shared/cases';

const now = () => performance.timeOrigin + performance.now();
const escaped = (text) => text.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Runs in the page, and notes the frame in which the first mark and a card show. */
function watchFrames() {
  window.seen = {};
  const look = () => {
    const time = performance.timeOrigin + performance.now();
    if (CSS.highlights.get('float-lens')?.size) seen.marks ??= time;
    if (document.querySelectorAll('float-lens').length > (seen.hosts ?? Infinity)) seen.card ??= time;
    requestAnimationFrame(look);
  };
  look();
}

async function withPage(work) {
  const [session, site] = [await launchChromium({ args: ['--disable-gpu'] }), await startSite()];
  const page = await session.browser.newPage();
  await (await welcomePage(session)).close();
  /** Gives the time of the click. */
  async function mark() {
    const popup = await openPopup(session, page);
    const { x, y } = await (await popup.waitForSelector('::-p-aria(Mark this page)')).clickablePoint();
    await pause(REST_MS);
    await popup.mouse.move(x, y);
    const start = now();
    await popup.mouse.click(x, y).catch(() => undefined);
    return start;
  }
  await work({ session, page, mark, show: (html) => page.goto(site.addressOf(html)) });
  await session.browser.close();
  site.close();
}

export const marksSpeed = () =>
  withPage(async ({ session, page, mark, show }) => {
    const stopWorker = async () => {
      for (const target of session.browser.targets())
        if (target.type() === 'service_worker') await (await target.worker()).close();
    };
    const [popups, marks, cards] = [[], [], []];
    for (let round = 0; round < ROUNDS; round++) {
      await show(threadOf(FORUMS.Discourse));
      await selectText(page, 'code');
      await stopWorker();
      await pause(REST_MS);
      const opened = now();
      const popup = await openPopup(session, page);
      popups.push((await popup.evaluate(paintedAt)) - opened);
      await popup.close();

      await show(threadOf(FORUMS.Discourse));
      await page.evaluate(watchFrames);
      await stopWorker();
      const clicked = await mark();
      await pause(REST_MS);
      await page.evaluate(() => {
        seen.hosts = document.querySelectorAll('float-lens').length;
        addEventListener('mousemove', ({ timeStamp }) =>
          Object.assign(seen, { pointed: seen.card ? seen.pointed : performance.timeOrigin + timeStamp }),
        );
      });
      await pointAtMark(page, POSTS[0].code);
      const seen = await (await page.waitForFunction(() => window.seen.card && window.seen)).jsonValue();
      marks.push(seen.marks - clicked);
      cards.push(seen.card - seen.pointed);
      await page.mouse.move(0, 0);
    }
    const popup = median(popups);
    for (const [work, times, most] of [
      ['The first marks, against a popup', marks, 1],
      ['A card, against a popup', cards, 0.25],
    ])
      report(work, median(times) / popup, '×', { most }, `${ms(median(times))} against ${ms(popup)}`);
  });

/** The longest script task in the browser's own trace, over marking and scrolling. The page has no script itself. */
export const longPage = () =>
  withPage(async ({ page, mark, show }) => {
    const posts = POSTS.map(FORUMS.Discourse).join('');
    await show(`<!doctype html>${posts.repeat(Math.ceil(2 ** 21 / posts.length))}`);
    await pause(REST_MS);
    await page.tracing.start({ categories: ['devtools.timeline', 'v8.execute'] });
    await mark();
    await page.mouse.move(600, 300);
    for (let turn = 0; turn < 10; turn++) await pause(300).then(() => page.mouse.wheel({ deltaY: 20_000 }));
    await pause(REST_MS);
    const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()));
    const { pid } = traceEvents.find(({ args }) => /content\/main/.test(args?.data?.url ?? ''));
    const tasks = traceEvents.filter(
      (event) => event.pid === pid && /^(?:EvaluateScript|FunctionCall|RunMicrotasks)$/.test(event.name),
    );
    const count = await page.evaluate(() => CSS.highlights.get('float-lens').size);
    report(
      'The longest task on a page of 2 MB',
      Math.max(...tasks.map(({ dur = 0 }) => dur)) / 1000,
      ' ms',
      { most: 50 },
      `${count} marks`,
    );
  });

export async function realPosts() {
  if (!existsSync(CASES)) return console.log(`Marks on real posts were not measured: ${CASES} is missing.`);
  const read = (name) => readFileSync(`${CASES}/${name}.jsonl`, 'utf8').trim().split('\n').map(JSON.parse);
  const sets = {
    floats: read('posts').filter(({ format }) => /^float(?:32|64)$/.test(format)),
    others: read('not-numbers'),
  };
  return withPage(async ({ page, mark, show }) => {
    const postOf = (name, text) =>
      `<article class="${name}"><div style="white-space: pre-wrap">${escaped(text)}</div></article>`;
    await show(
      `<!doctype html>${Object.entries(sets)
        .flatMap(([name, cases]) => cases.map(({ text }) => postOf(name, text)))
        .join('')}`,
    );
    await mark();
    const count = () => page.evaluate(() => CSS.highlights.get('float-lens')?.size);
    for (let isAtEnd = false; !isAtEnd; ) {
      for (let before = -1; before !== (await count()); await pause(REST_MS)) before = await count();
      isAtEnd = await page.evaluate(() => {
        const from = scrollY;
        scrollBy(0, 2 * innerHeight);
        return scrollY === from;
      });
    }
    const marked = await page.evaluate(() =>
      [
        ...new Set(
          [...CSS.highlights.get('float-lens')].map((range) => range.startContainer.parentElement.closest('article')),
        ),
      ].map(({ className }) => className),
    );
    for (const [name, work, bound] of [
      ['floats', 'Real posts with a float that are marked', { least: 80 }],
      ['others', 'Not-numbers that are marked', { most: 6 }],
    ]) {
      const found = marked.filter((one) => one === name).length;
      report(work, (100 * found) / sets[name].length, '%', bound, `${found} of ${sets[name].length}`);
    }
  });
}
