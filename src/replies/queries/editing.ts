// The requests that change a value or a layout, or describe a layout.

import { choiceOf } from '../../core/decode/choice.js';
import { codeOf } from '../../core/decode/values.js';
import { rewrite } from '../../core/edit/rewrite.js';
import { parseCode } from '../../core/explain/inspect.js';
import type { Format } from '../../core/formats/format.js';
import { InputError } from '../../core/input-error.js';
import {
  fieldOfMember,
  fromStruct,
  layoutOf,
  recordsToEdit,
  shownFieldsOf,
  withEdit,
} from '../../core/layouts/edits.js';
import { blankLayout, collide, type PlacedLayout, replacing } from '../../core/layouts/placed.js';
import { toSave } from '../../core/layouts/saved.js';
import { type Field, formatOf, isNumber } from '../../core/model/field.js';
import { writeStruct } from '../../core/model/struct.js';
import { type Column, offsetOf } from '../../core/search/column.js';
import { LONGEST_RECORD } from '../../core/search/records.js';
import type { RecordView } from '../../messages/parts-view.js';
import type { Replies } from '../../messages/replies.js';
import type { Place, Query, Request } from '../../messages/requests.js';
import { type Resolved, requireReading } from './resolve.js';

/** The part that holds a byte, which of its members does, and where that byte is in its stream. */
function partAt(
  { parts, scanned }: Resolved,
  { run, offset }: Place,
): { part: Column; member: number; at: number } | undefined {
  for (const part of parts) {
    const { stream } = part.records;
    const at = stream.run === scanned.runs[run] ? (stream.places?.indexOf(offset) ?? offset) : -1;
    const member = Math.floor((at - part.offset) / part.stride);
    if (at >= 0 && member >= 0 && member < part.count && at < offsetOf(part, member) + part.field.size)
      return { part, member, at };
  }
  return undefined;
}

interface Target extends Resolved, NonNullable<ReturnType<typeof partAt>> {
  group: Column[];
  layouts: PlacedLayout[];
}

/** A field goes by its place, since an earlier edit may have numbered the parts anew. */
function targetOf(query: Query, place: Place): Target {
  const resolved = requireReading(query);
  const found = partAt(resolved, place);
  if (!found) throw new InputError('That field is no longer there.');
  const { records } = found.part;
  if (records.stream.payload)
    throw new InputError(`The ${records.stream.frame?.name} itself says what these bytes are.`);
  const group = resolved.parts.filter((part) => part.records === records);
  return { ...resolved, ...found, group, layouts: resolved.adopted ?? query.layouts ?? [] };
}

/** The layouts after an edit, and the choice that shows what was edited. */
export function editField({ query, place, size, change }: Request<'editField'>): Replies['editField'] {
  const { part, member, at, group, layouts: earlier, scanned } = targetOf(query, place);
  const { start, length } = recordsToEdit(group);
  const offset = (at - start) % length;
  const field: Field = size ? { role: 'unknown', offset, size } : fieldOfMember(part, member, at - offset);
  const layouts =
    'struct' in change
      ? fromStruct(earlier, group, change.struct, scanned.runs)
      : withEdit(earlier, group, field, change, scanned.runs);
  const after = partAt(requireReading({ ...query, fixed: {}, choice: null, layouts }), place);
  const choice =
    after && isNumber(after.part.field) ? choiceOf({ ...after.part, focus: after.member }, scanned.runs) : null;
  return { layouts, choice };
}

export function recordView({ query, place }: Request<'record'>): RecordView {
  const { group, layouts, scanned } = targetOf(query, place);
  const blank = blankLayout(recordsToEdit(group), scanned.runs);
  const layout = layoutOf(group);
  const names = layout.fields.flatMap(({ name, role }) => (name && role === 'value' ? name : []));
  return {
    ...writeStruct(layout),
    name: layouts.find((one) => collide(one, blank))?.name,
    suggested: names.join(', ').slice(0, 60),
  };
}

/** The whole record as it is shown, to keep; and the layouts that read these bytes by it. */
export function nameLayout({ query, place, name: typed }: Request<'nameLayout'>): Replies['nameLayout'] {
  const name = typed.trim();
  if (!name) throw new InputError('Give the layout a name.');
  const { group, layouts, scanned } = targetOf(query, place);
  const records = recordsToEdit(group);
  if (records.length > LONGEST_RECORD) throw new InputError(`A saved layout has at most ${LONGEST_RECORD} bytes.`);
  const layout = toSave(group, name);
  if (!layout.fields.some(isNumber)) throw new InputError('This layout has no number yet, so it is not saved.');
  return {
    replaces: recordView({ query, place }).name,
    layout,
    layouts: replacing(layouts, { ...blankLayout(records, scanned.runs), fields: layout.fields, name }),
  };
}

/** New bytes may rank differently, so a record of several fields is held as it is shown. */
function heldLayouts({ parts, spot, adopted, scanned }: Resolved, query: Query): PlacedLayout[] {
  const layouts = adopted ?? query.layouts ?? [];
  const group = parts.filter(({ records }) => records === parts[spot.part].records);
  const records = recordsToEdit(group);
  const blank = blankLayout(records, scanned.runs);
  const fields = shownFieldsOf(group);
  const isHeld = records.stream.payload || layouts.some((one) => collide(one, blank));
  return isHeld || fields.length < 2 || records.length > LONGEST_RECORD ? layouts : [...layouts, { ...blank, fields }];
}

/** The text with one value changed. */
export function rewriteValue({ query, change }: Request<'rewrite'>): Replies['rewrite'] {
  const resolved = requireReading(query);
  const { scanned, parts, reading } = resolved;
  const format = (): Format => formatOf(reading.field);
  const written = rewrite(
    scanned.source,
    parts,
    reading,
    'flip' in change
      ? { code: codeOf(reading, reading.focus) ^ (1n << BigInt(change.flip % format().width)) }
      : 'bits' in change
        ? { code: parseCode(change.bits, format()) }
        : change,
  );
  const { notation } = reading.records.stream.run;
  const moved = notation === written.notation ? {} : { notation: written.notation, run: 0 };
  const layouts = heldLayouts(resolved, query).map((one) => (one.notation === notation ? { ...one, ...moved } : one));
  return { ...written, layouts };
}
