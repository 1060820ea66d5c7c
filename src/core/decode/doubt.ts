import { type Answer, hasNoFloat } from '../answer/answer.js';
import { certaintyOf } from '../answer/confidence.js';
import { isCut, isFloat } from '../model/field.js';
import { isFaint } from '../scan/scan.js';
import { groundsOf } from '../scorer/scorer.js';
import { WEIGHTS } from '../scorer/weights.js';
import { type Column, isSameReading, placeOf } from '../search/column.js';
import { isSensible } from './reasons.js';

/** Why a reading is not sure, and what would settle that. */
export function doubtAbout(reading: Column, answer: Answer): string {
  const { readings, rival, parts, hints } = answer;
  const { field, records } = reading;
  const { run, bytes, frame } = records.stream;
  const remedy = `${hints.length > 0 ? 'a closer' : 'an'} expected value would settle it`;
  const isLead = isSameReading(reading, readings[0]);
  const doubtful = parts.find((part) => isFloat(part.field) && certaintyOf(part) === 'unsure');
  if (run.isIncomplete) return 'part of the text could not be read; see the note below';
  if (bytes.length === 3 && !frame) return 'there are 3 bytes: did the selection miss one?';
  if (hasNoFloat(answer) && !isFloat(field))
    return 'no float here; these are the likeliest integers, and a value that you know would settle them';
  if (isLead && rival) return `another reading fits nearly as well; ${remedy}`;
  if (!isFloat(field)) return `almost any bytes can be read as integers; ${remedy}`;
  if (isLead && doubtful && certaintyOf(reading) !== 'unsure')
    return `the value at offset ${placeOf(doubtful, 0)} may be chance; more messages would settle it`;
  if (isCut(field)) return `half of its bytes are missing; ${remedy}`;
  if (run.lookalike || isFaint(run)) return `this text may be ${run.lookalike ?? 'no bytes at all'}; ${remedy}`;
  if (!isSensible(reading)) return `no reading gives a value of everyday size; ${remedy}`;
  const [against] = reading.features ? groundsOf(reading.features, WEIGHTS).contra : [];
  return `${against ?? 'these bytes could give such a value by chance'}; ${remedy}`;
}
