// The requests that change a layout, or describe one.
import { choiceOf } from '../../core/decode/choice.js';
import { InputError } from '../../core/input-error.js';
import { corrected, fieldOfMember, fromStruct, layoutOf, recordsToCorrect } from '../../core/layouts/corrections.js';
import { blankLayout, collide, type PlacedLayout, replacing } from '../../core/layouts/placed.js';
import { kindOf } from '../../core/layouts/saved.js';
import { type Field, isNumber } from '../../core/model/field.js';
import { writeStruct } from '../../core/model/struct.js';
import type { Column } from '../../core/search/column.js';
import { LONGEST_RECORD } from '../../core/search/records.js';
import type { RecordView } from '../../messages/parts-view.js';
import type { Replies } from '../../messages/replies.js';
import type { Query, Request } from '../../messages/requests.js';
import { type Resolved, requireReading } from './resolve.js';

interface Target extends Resolved {
  part: Column;
  group: Column[];
  layouts: PlacedLayout[];
}

function targetOf(query: Query, number: number): Target {
  const resolved = requireReading(query);
  const part = resolved.parts[number];
  if (!part) throw new InputError('That part is no longer there.');
  const { frame } = part.records.stream;
  if (part.records.stream.payload) throw new InputError(`The ${frame?.name} itself says what these bytes are.`);
  const group = resolved.parts.filter(({ records }) => records === part.records);
  return { ...resolved, part, group, layouts: resolved.adopted ?? query.layouts ?? [] };
}

/** The layouts after a correction, and the choice that shows what was corrected. */
export function correct({ query, spot, bytes, change }: Request<'correct'>): Replies['correct'] {
  const { part, group, layouts: earlier, scanned } = targetOf(query, spot.part);
  const { stream, start, length } = recordsToCorrect(group);
  const at = part.offset + spot.member * part.stride;
  const field: Field = bytes
    ? { role: 'unknown', ...bytes }
    : fieldOfMember(part, spot.member, at - ((at - start) % length));
  const layouts =
    'struct' in change
      ? fromStruct(earlier, group, change.struct, scanned.runs)
      : corrected(earlier, group, field, change, scanned.runs);
  const place = at - ((at - start) % length) + field.offset;
  const { parts } = requireReading({ ...query, fixed: {}, choice: null, layouts });
  for (const reading of parts) {
    const { records, offset, stride, count } = reading;
    const focus = (place - offset) / stride;
    if (isNumber(reading.field) && records.stream === stream && Number.isInteger(focus) && focus >= 0 && focus < count)
      return { layouts, choice: choiceOf({ ...reading, focus }, scanned.runs) };
  }
  return { layouts, choice: null };
}

export function recordView({ query, part }: Request<'record'>): RecordView {
  const { group, layouts, scanned } = targetOf(query, part);
  const records = recordsToCorrect(group);
  const blank = blankLayout(records, scanned.runs);
  return { ...writeStruct(layoutOf(group)), name: layouts.find((one) => collide(one, blank))?.name };
}

/** The whole record as it is shown, to keep; and the layouts that read these bytes by it. */
export function nameLayout({ query, part, name: typed }: Request<'nameLayout'>): Replies['nameLayout'] {
  const name = typed.trim();
  if (!name) throw new InputError('Give the layout a name.');
  const { group, layouts, scanned } = targetOf(query, part);
  const records = recordsToCorrect(group);
  const { length, stream } = records;
  if (length > LONGEST_RECORD) throw new InputError(`A saved layout has at most ${LONGEST_RECORD} bytes.`);
  const fields = layoutOf(group).fields.filter((field) => isNumber(field) || field.role === 'text');
  if (!fields.some(isNumber)) throw new InputError('This layout has no number yet, so it is not saved.');
  const kind = kindOf(stream);
  return {
    replaces: recordView({ query, part }).name,
    layout: { name, length, fields, ...(kind && { kind }) },
    layouts: replacing(layouts, { ...blankLayout(records, scanned.runs), fields, name }),
  };
}
