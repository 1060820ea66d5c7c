import { notesOn } from '../core/decode/notes.js';
import { codeOf } from '../core/decode/values.js';
import { type ForumReply, writeReply } from '../core/explain/forum-reply.js';
import { inspectCode } from '../core/explain/inspect.js';
import { nameOfReading } from '../core/explain/reading-words.js';
import { spacedHex } from '../core/formats/bytes.js';
import { InputError } from '../core/input-error.js';
import { scalingOf } from '../core/model/describe.js';
import { formatOf } from '../core/model/field.js';
import { bytesOf, type Column } from '../core/search/column.js';
import type { Resolved } from '../replies/queries/resolve.js';
import { shownValueOf } from '../replies/views/alternatives.js';
import { hasSeveral, standingOf } from '../replies/views/parts-view.js';
import { asText, columnsOf, rowsOf, type Sheet, sheetsOf, titleOf } from '../replies/views/sheets.js';
import { codeFor } from './code.js';

/** More rows than this are no reply in a thread. */
const MOST_ROWS = 100;

const described = (reading: Column): string => `${shownValueOf(reading)} as ${nameOfReading(reading).join(', ')}`;

function doubtOf({ answer: { confidence, readings, rival }, isChosen }: Resolved): string | undefined {
  if (isChosen) return readings[0] && `Going by the bytes alone, a likelier reading is ${described(readings[0])}.`;
  if (confidence === 'sure') return undefined;
  const doubt = confidence === 'likely' ? 'This is likely, but not certain' : 'This is only the best guess';
  return `${doubt}${rival ? `: they could also be ${described(rival)}` : ''}. Sending a known value such as 1.0 would settle it.`;
}

/** Where the target cannot read the whole record, it may still read the one value. */
function decoderOf(resolved: Resolved, language: string): ForumReply['code'] {
  for (const isWhole of [true, false]) {
    try {
      const { decoder, limit } = codeFor(resolved, language, isWhole);
      return { language, decoder, limit: isWhole ? limit : 'This code reads only that first value.' };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

const cellsOf = (sheet: Sheet, cells: string[], part?: Column): string[] =>
  sheet.table ? cells : asText(sheet, cells, part);

function tablesOf({ parts }: Resolved): ForumReply['tables'] {
  return (hasSeveral(parts) ? sheetsOf(parts) : []).map((sheet) => ({
    title: titleOf(sheet),
    rows: [
      cellsOf(
        sheet,
        columnsOf(sheet).map(({ heading }) => heading),
      ),
      ...rowsOf(sheet, 0, MOST_ROWS).map(({ cells, part }) => [
        ...cellsOf(sheet, cells, part === undefined ? undefined : parts[part]),
        ...(part !== undefined && standingOf(parts[part]) === 'unsure' ? ['(unsure)'] : []),
      ]),
    ],
    omitted: Math.max(0, sheet.rowCount - MOST_ROWS),
  }));
}

export function forumReplyFor(resolved: Resolved, language: string, isLowerCase: boolean): string {
  const { reading } = resolved;
  const { field, focus } = reading;
  const bytes = spacedHex(bytesOf(reading, focus));
  return writeReply({
    bytes: isLowerCase ? bytes.toLowerCase() : bytes,
    value: shownValueOf(reading),
    tables: tablesOf(resolved),
    reading: nameOfReading(reading).join(', '),
    inspection: inspectCode(formatOf(field), codeOf(reading, focus)),
    scaling: scalingOf(field),
    doubt: doubtOf(resolved),
    warnings: notesOn(resolved.answer)
      .filter(({ isWarning }) => isWarning)
      .map(({ text }) => text),
    code: decoderOf(resolved, language),
  });
}
