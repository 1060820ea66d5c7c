import { expect } from 'vitest';

/** The texts that are marked, in the order of the page. */
export const marksOn = (page) =>
  page.evaluate(() =>
    [...(CSS.highlights.get('float-lens') ?? [])]
      .sort((left, right) => left.compareBoundaryPoints(Range.START_TO_START, right))
      .map(String),
  );

export const expectMarks = (page) => expect.poll(() => marksOn(page), { interval: 15 });

const boxOfMark = (page, text) =>
  page.evaluate(
    (wanted) =>
      [...CSS.highlights.get('float-lens')]
        .find((range) => String(range) === wanted)
        .getBoundingClientRect()
        .toJSON(),
    text,
  );

export async function pointAtMark(page, text) {
  const box = await boxOfMark(page, text);
  await page.mouse.move(box.left + 9, box.top + 6, { steps: 2 });
  return box;
}

/** The card's shadow root is closed, so its outline is found by what lies under each point. */
export const boxOfCard = (page) =>
  page.evaluate(() => {
    const [xs, ys] = [[], []];
    for (let y = 0; y < innerHeight; y += 8)
      for (let x = 0; x < innerWidth; x += 8)
        if (document.elementFromPoint(x, y)?.localName === 'float-lens') {
          xs.push(x);
          ys.push(y);
        }
    return xs.length > 0 && { left: Math.min(...xs), right: Math.max(...xs), top: ys[0], bottom: ys.at(-1) };
  });

/** In Chromium, the cards and messages as a screen reader finds them. */
export async function announced(page) {
  const devtools = await page.createCDPSession();
  const { nodes } = await devtools.send('Accessibility.getFullAXTree');
  const below = (node) => [node, ...nodes.filter(({ parentId }) => parentId === node.nodeId).flatMap(below)];
  return { devtools, nodes: nodes.filter(({ role }) => role?.value === 'status').flatMap(below) };
}

export const expectAnnounced = (page) =>
  expect.poll(async () =>
    (await announced(page)).nodes.filter(({ role }) => role.value === 'StaticText').map(({ name }) => name.value),
  );

export async function clickInCard(page, label) {
  const { devtools, nodes } = await announced(page);
  const backendNodeId = nodes.find(({ name }) => name?.value === label).backendDOMNodeId;
  const { quads } = await devtools.send('DOM.getContentQuads', { backendNodeId });
  await page.mouse.click(quads[0][0] + 5, quads[0][1] + 5);
}
