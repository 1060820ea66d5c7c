import { certaintyOf } from '../../core/answer/confidence.js';
import { choiceOf } from '../../core/decode/choice.js';
import { doubtAbout } from '../../core/decode/doubt.js';
import { valueCountOf } from '../../core/decode/groups.js';
import { isNumber } from '../../core/model/field.js';
import type { Note } from '../../core/scan/run.js';
import { type Column, placeOf } from '../../core/search/column.js';
import { counted } from '../../core/wording.js';
import type { DecodeView } from '../../messages/decode-view.js';
import type { PartView } from '../../messages/parts-view.js';
import type { Query } from '../../messages/requests.js';
import type { Resolved } from '../queries/resolve.js';
import { sheetsOf, sheetView } from './sheets.js';

/** Lines of more kinds than this are no tables that anyone reads. */
const MOST_SHEETS = 80;

export function standingOf(part: Column): PartView['standing'] {
  if (part.statedBy) return part.statedBy === 'frame' ? 'stated' : 'set';
  return part.field.role === 'unknown' ? 'unknown' : certaintyOf(part);
}

/** One value, whatever bytes stand around it, needs no table. */
export const hasSeveral = (parts: Column[]): boolean =>
  valueCountOf(parts) + parts.filter(({ field }) => field.role === 'text').length > 1;

/** Of what the user has picked, set or saved. */
export const verdictOfUser = (isChosen: boolean, { layouts }: Query): 'chosen' | 'saved' =>
  !isChosen && layouts?.some(({ name }) => name) ? 'saved' : 'chosen';

export function unshownSheets(parts: Column[]): Note[] {
  const { length } = parts.length > MOST_SHEETS ? sheetsOf(parts) : [];
  const text = `Only the first ${MOST_SHEETS} of ${counted(length, 'table')} are shown. Select less to see the others.`;
  return length > MOST_SHEETS ? [{ text, isWarning: true }] : [];
}

export function partsView(
  { parts, spot, scanned, adopted, answer, isChosen }: Resolved,
  query: Query,
): DecodeView['account'] {
  const isSet = isChosen || parts.some(({ statedBy }) => statedBy === 'user');
  const verdict = isSet ? verdictOfUser(isChosen, query) : answer.confidence;
  return {
    verdict,
    why: verdict === 'unsure' && answer.readings[0] ? doubtAbout(answer.readings[0], answer) : undefined,
    parts: parts.map((part) => ({
      field: part.field,
      standing: standingOf(part),
      count: part.count,
      run: scanned.runs.indexOf(part.records.stream.run),
      first: placeOf(part, 0),
      choice: isNumber(part.field) ? choiceOf(part, scanned.runs) : undefined,
    })),
    sheets: sheetsOf(parts).slice(0, MOST_SHEETS).map(sheetView),
    hasSeveral: hasSeveral(parts),
    spot,
    adopted,
  };
}
