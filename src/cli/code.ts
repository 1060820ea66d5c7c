import type { Answer } from '../core/answer/answer.js';
import { groupsOf, valueCountOf } from '../core/decode/groups.js';
import { isNumber } from '../core/model/field.js';
import type { Column } from '../core/search/column.js';
import { codeForParts, codeForReading } from '../core/snippets/for-reading.js';
import type { Code } from '../core/snippets/language.js';
import { counted } from '../core/wording.js';

/** The code for the chosen part or else the best reading, or for its whole record, and what that leaves out. */
export function chooseCode(
  { parts, readings }: Answer,
  part: Column | undefined,
  isWhole: boolean,
  language: string,
): { code?: Code; limits: string[] } {
  const best = part ?? readings.at(0);
  const groups = groupsOf(parts);
  const group = groups.find((one) => best && one.includes(best));
  if (isWhole && group) {
    const hasOthers = !part && groups.some((one) => one !== group && valueCountOf(one) > 0);
    const limits = hasOthers ? ['There are other kinds of record too: choose one with --part.'] : [];
    return { code: codeForParts(group, language), limits };
  }
  const values = part || !group ? 1 : valueCountOf(group);
  const limits = values > 1 ? [`This reads one of ${counted(values, 'value')}; --all reads them all.`] : [];
  return { code: best && isNumber(best.field) ? codeForReading(best, best.focus, language) : undefined, limits };
}
