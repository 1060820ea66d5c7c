// The library's `edit`.
import { answerTo } from '../answer/answer.js';
import type { DecodeOptions } from '../answer/options.js';
import { requirePart } from '../decode/parts.js';
import { InputError, requireText } from '../input-error.js';
import type { Run } from '../scan/run.js';
import type { Column } from '../search/column.js';
import { quote } from '../wording.js';
import { changeMember, renewChecks } from './change.js';
import { patched, respell } from './respell.js';
import { asPlainHex, plainHexNote } from './rewrite.js';

export interface ValueChange {
  /** An index into the `parts` that `decode` gives for the same text and options. */
  part: number;
  /** Which of that part's values; the first by default. */
  index?: number;
  value: string;
}

function requireMember(parts: Column[], change: ValueChange): Column {
  if (typeof change !== 'object' || change === null)
    throw new InputError('A change must be an object with a part and a value.');
  const { part, index = 0 } = change;
  const column = requirePart(parts, part);
  if (Number.isInteger(index) && index >= 0 && index < column.count) return { ...column, focus: index };
  const range = `they are numbered from 0 to ${column.count - 1}`;
  throw new InputError(`Part ${part} has no value ${quote(String(index))}: ${range}.`);
}

/** Puts new values into the bytes of a text, in its own notation, and renews the checksums over them. */
export function edit(
  text: string,
  changes: ValueChange[],
  options: DecodeOptions = {},
): { text: string; notes: string[] } {
  requireText(text, 'The text');
  if (!Array.isArray(changes)) throw new InputError('The changes must be an array.');
  const { parts } = answerTo(text, options);
  const changed = new Map<Run, Uint8Array>();
  const notes: string[] = [];
  for (const change of changes) {
    const member = requireMember(parts, change);
    const { run } = member.records.stream;
    const bytes = changed.get(run) ?? run.bytes.slice();
    changed.set(run, bytes);
    notes.push(...changeMember(bytes, member, { value: requireText(change.value, 'The value') }));
  }

  const spellings = [...changed].map(([run, bytes]) => {
    notes.push(...renewChecks(bytes, run, parts));
    return { run, kept: respell(text, run, bytes) };
  });
  const lost = spellings.find(({ kept }) => !kept);
  if (lost) {
    const runs = [...new Set(parts.map(({ records }) => records.stream.run))];
    const plain = runs.map((run) => asPlainHex(run, changed.get(run) ?? run.bytes).text).join('\n\n');
    return { text: plain, notes: [...new Set(notes), plainHexNote(lost.run)] };
  }
  const patches = spellings.flatMap(({ kept }) => kept?.patches ?? []);
  notes.push(...spellings.flatMap(({ kept }) => kept?.notes ?? []));
  return { text: patched(text, patches), notes: [...new Set(notes)] };
}
