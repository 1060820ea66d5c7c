import { expect } from 'vitest';

/** Works a view of the extension as a user does: by the names of its controls. */
export async function drive(page) {
  await page.waitForSelector('main');
  const named = (name, role) => page.locator(`::-p-aria([name="${name}"]${role ? `[role="${role}"]` : ''})`);
  const texts = (selector) =>
    page.$$eval(selector, (all) => all.map(({ textContent }) => textContent.replace(/\s+/g, ' ').trim()));
  const view = {
    page,
    texts,
    click: (name, role) => named(name, role).click(),
    choose: (name, value) => named(name, 'combobox').fill(value),
    valueOf: (name) =>
      named(name, 'textbox')
        .map(({ value }) => value)
        .wait(),
    /** Replaces what a box holds, as a paste would. */
    async fill(name, text, role = 'textbox') {
      const box = await named(name, role).waitHandle();
      await box.evaluate((element) => element.select());
      await box.focus();
      await (text ? page.keyboard.sendCharacter(text) : page.keyboard.press('Backspace'));
    },
    /** The text of the first match, for a matcher that waits. */
    text: (selector) => expect.poll(async () => (await texts(selector))[0]),
    all: (selector) => expect.poll(() => texts(selector)),
    shows: (answer) => view.text('.answer').toBe(answer),
    focused: () =>
      expect.poll(() =>
        page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.labels?.[0]?.textContent.trim()),
      ),
    async copy(name) {
      await view.click(name, 'button');
      await page.waitForSelector(`.is-done[aria-label="${name}"]`);
    },
  };
  return view;
}
