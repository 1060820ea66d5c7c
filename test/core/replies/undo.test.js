import { expect, test } from 'vitest';
import { edited, undoably, undone } from '../../../src/popup/decode/undo.js';

const DRAFT = { input: { text: '41 88 58 81' }, fixed: {}, layouts: null, examples: null, undo: [] };
const after = (draft, change) => ({ ...draft, ...change(draft) });

test('what is typed after a changed value is not lost by undoing that', () => {
  const changed = after(DRAFT, (draft) => undoably(draft, 'edit', { input: { text: '43 70 00 00' } }));
  expect(after(changed, undone).input.text).toBe('41 88 58 81');
  const typed = after(changed, (draft) => edited(draft, '43 70 00 00 3F 80 00 00'));
  expect(after(typed, undone).input.text).toBe('43 70 00 00 3F 80 00 00');
});

test('"Read it anyway" ends once the text is changed', () => {
  expect(edited({ ...DRAFT, fixed: { format: 'float32' } }, '42 48').fixed).toEqual({});
});
