import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';

/** A folder for the files that a test drops on a view, and for those that the view saves. */
export function useFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-files-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function write(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return {
    write,
    downloadBehavior: { policy: 'allow', downloadPath: folder },
    /** Clicks the button that asks for a file, and picks this one. */
    async open(view, name, content) {
      const [chooser] = await Promise.all([view.page.waitForFileChooser(), view.clickOn('.file')]);
      await chooser.accept([write(name, content)]);
    },
    async drop(tab, name, content) {
      const devtools = await tab.page.createCDPSession();
      const data = { items: [], files: [write(name, content)], dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    },
    /** Gives the text of a saved file, and takes the file away. */
    async saved(name) {
      const path = join(folder, name);
      await expect.poll(() => existsSync(path)).toBe(true);
      const text = readFileSync(path, 'utf8');
      rmSync(path);
      return text;
    },
  };
}
