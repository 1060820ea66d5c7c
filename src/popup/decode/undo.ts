import { AFRESH } from '../../messages/opening.js';
import type { Draft, Input } from '../../messages/requests.js';

type Step = Draft['undo'][number];

const MOST_STEPS = 100;
/** Of the texts longer than this, only the one just replaced is kept. */
const LONG_TEXT = 40_000;

const isHeavy = ({ before: { input } }: Step): boolean =>
  Boolean(input && (input.file || input.text.length > LONG_TEXT));

export const isEditingBits = ({ undo }: Draft): boolean => undo.at(-1)?.what === 'bit changes';

/** The changes, with a step that takes them back. A series of bit changes is one step. */
export function undoably(draft: Draft, what: Step['what'], changes: Step['before']): Partial<Draft> {
  if (what === 'bit changes' && isEditingBits(draft)) return changes;
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, draft[key as keyof Draft]]));
  const from = changes.input ? draft.undo.findLastIndex(isHeavy) + 1 : 0;
  return { ...changes, undo: [...draft.undo.slice(from), { what, before }].slice(-MOST_STEPS) };
}

export const undone = ({ undo }: Draft): Partial<Draft> => ({ ...undo.at(-1)?.before, undo: undo.slice(0, -1) });

export const isBlank = ({ text, file }: Input): boolean => !file && !/\S/.test(text);

/** A new input takes the place of the old, and of all that was said about it. */
export function replaced(draft: Draft, input: Input, isPaste: boolean): Partial<Draft> {
  // What was set while the box was empty is meant for this input.
  if (isBlank(draft.input)) return { ...AFRESH, input, expect: draft.expect };
  const { expect, fixed, layouts, examples } = draft;
  const wasSaid = Boolean(
    expect || examples || layouts?.length || Object.values(fixed).some((value) => value !== undefined),
  );
  const changes = { ...AFRESH, input };
  const isWorthKeeping = isPaste || wasSaid || isHeavy({ what: 'reset', before: draft });
  return isWorthKeeping ? undoably(draft, isPaste ? 'paste' : 'reset', changes) : { ...changes, undo: [] };
}

/** Undoing a change to the text would now lose what has been typed. Edited examples give way to the text, and can be had back. */
export function edited(draft: Draft, text: string): Partial<Draft> {
  const undo = draft.undo.filter(({ what, before }) => what !== 'bit changes' && !(what === 'edit' && before.input));
  const examples = draft.examples && undoably({ ...draft, undo }, 'reset of the examples', { examples: null });
  return { input: { text }, choice: null, fixed: {}, undo, ...examples };
}
