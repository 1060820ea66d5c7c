import { expect } from 'vitest';
import { sight } from './sight.js';

/** Looks more often than vitest does, since most answers take a few milliseconds. */
export const soon = (look) => expect.poll(look, { interval: 15 });

/** Gives the first result of `look` that is something. */
export async function until(look, what) {
  let found;
  await expect.poll(async () => (found = await look()), { interval: 15, message: what }).toBeTruthy();
  return found;
}

/** Control and a key. The command is named too, since macOS binds its keys outside the page. */
export async function shortcut({ keyboard }, key, command) {
  await Promise.all([keyboard.down('Control'), keyboard.down(key, { commands: [command] })]);
  await Promise.all([keyboard.up(key), keyboard.up('Control')]);
}

/** Works a view of the extension as a user does: with mouse and keys, on what is in sight. */
export async function drive(page) {
  const devtools = await page.createCDPSession();
  const matches = (selector) => `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
  const seen = (selector, scroll = 'peek') => page.evaluate(`(${sight})(${matches(selector)}, '${scroll}')`);
  const texts = async (selector, scroll) => (await seen(selector, scroll)).map(({ text }) => text);
  const find = (selector, scroll) => until(async () => (await seen(selector, scroll))[0], `${selector} is in sight`);
  await until(() => page.evaluate(`${matches('main')}.length`).catch(() => 0), 'the view is drawn');

  /** The first control in sight that a screen reader knows by this name. */
  const named = (accessibleName, role, scroll) =>
    until(async () => {
      const { result: root } = await devtools.send('Runtime.evaluate', { expression: 'document' });
      const { nodes } = await devtools.send('Accessibility.queryAXTree', {
        objectId: root.objectId,
        accessibleName,
        role,
      });
      for (const { backendDOMNodeId: backendNodeId } of nodes.filter(({ role }) => !/Text/.test(role.value))) {
        const { object } = await devtools.send('DOM.resolveNode', { backendNodeId }).catch(() => ({}));
        if (!object) continue;
        const { result } = await devtools.send('Runtime.callFunctionOn', {
          objectId: object.objectId,
          functionDeclaration: `function () {
            const [box] = (${sight})([this], '${scroll}');
            return box && { ...box, options: [...(this.options ?? [])].map(({ value }) => value) };
          }`,
          returnByValue: true,
        });
        if (result.value) return result.value;
      }
    }, `"${accessibleName}" is in sight`);

  const centreOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
  /** Waits until the place holds still, since a late reply can move it. */
  async function pointAt(locate) {
    let box = await locate();
    await until(async () => {
      const aim = centreOf(box);
      await page.mouse.move(...aim);
      box = await locate();
      return String(centreOf(box)) === String(aim);
    }, 'the control holds still');
    return box;
  }
  async function clickAt(locate, count = 1) {
    const box = await pointAt(locate);
    for (let clickCount = 1; clickCount <= count; clickCount++)
      await Promise.all([page.mouse.down({ clickCount }), page.mouse.up({ clickCount })]);
    return box;
  }
  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }

  const view = {
    page,
    texts,
    /** Without scrolling even the page. */
    textsInPlace: (selector) => texts(selector, ''),
    press,
    /** Waits for a match to be in sight, and gives its box. */
    sees: (selector) => find(selector, 'peek'),
    /** Counts what is hidden too: for what must not exist at all. */
    count: (selector) => page.evaluate(`${matches(selector)}.length`),
    click: (name, role) => clickAt(() => named(name, role, 'stay')),
    clickOn: (selector) => clickAt(() => find(selector, 'stay')),
    doubleClickOn: (selector) => clickAt(() => find(selector, 'stay'), 2),
    hover: (selector) => pointAt(() => find(selector, 'stay')),
    async wheel(selector, deltas) {
      await view.hover(selector);
      await page.mouse.wheel(deltas);
    },
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 3 });
      await page.mouse.up();
    },
    tabTo: (selector) =>
      until(() => press('Tab').then(async () => (await seen(`${selector}:focus`, ''))[0]), `Tab reaches ${selector}`),
    /** Opens the list, and walks to the option with the arrow keys. */
    async choose(name, wanted) {
      await until(async () => (await named(name, 'combobox', 'peek')).options.includes(wanted), `${wanted} is offered`);
      const { options, value } = await view.click(name, 'combobox');
      await until(() => view.count('select:open'), 'the list opens');
      const steps = options.indexOf(wanted) - options.indexOf(value);
      await press(...Array(Math.abs(steps)).fill(steps < 0 ? 'ArrowUp' : 'ArrowDown'), 'Enter');
    },
    valueOf: async (name) => (await named(name, 'textbox', 'peek')).value,
    /** Clicks into a box, selects all and pastes. The text stays on the clipboard. */
    async fill(name, text, role = 'textbox') {
      await view.click(name, role);
      await shortcut(page, 'a', 'SelectAll');
      if (!text) return press('Backspace');
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await shortcut(page, 'v', 'Paste');
    },
    /** Clicks into a box, selects all and types over it. */
    async type(name, text) {
      await view.click(name, 'textbox');
      await shortcut(page, 'a', 'SelectAll');
      await page.keyboard.type(text);
    },
    /** Types over a box, and ends with Enter. */
    async enter(name, text) {
      await view.fill(name, text);
      await press('Enter');
    },
    /** Opens a list of formats by its button, and takes the first that the search finds. */
    async pickFormat(button, search) {
      await view.click(button, 'button');
      await view.fill('Search formats', search, 'searchbox');
      await press('Enter');
    },
    /** What the boxes in sight hold. */
    boxes: (selector) => soon(async () => (await seen(selector)).map(({ value }) => value)),
    /** The text of the first match in sight, for a matcher that waits. */
    text: (selector) => soon(async () => (await texts(selector))[0]),
    all: (selector) => soon(() => texts(selector)),
    shows: (answer) => view.text('.answer').toBe(answer),
    focused: () =>
      soon(() =>
        page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.labels?.[0]?.textContent.trim()),
      ),
    async copy(name) {
      await view.click(name, 'button');
      await view.sees(`.is-done[aria-label="${name}"]`);
    },
  };
  return view;
}
