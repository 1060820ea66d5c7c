import { answerTo } from '../../core/answer/answer.js';
import { InputError } from '../../core/input-error.js';
import { parseNumber } from '../../core/number/parse.js';

const LONGEST_NUMBER = 200;

export function isNumberText(text: string): boolean {
  try {
    return text.length <= LONGEST_NUMBER && Boolean(parseNumber(text));
  } catch (error) {
    // "1,234" is a number, though Encode must ask which.
    return error instanceof InputError && error.choices.length > 0;
  }
}

/** A number such as 100 or 1/3 can be taken for a byte or two, but is seldom meant so. 4248 and 0x42 are. */
export function isPlainNumber(text: string): boolean {
  if (!isNumberText(text)) return false;
  const [best] = answerTo(text, {}).readings;
  return !best || (best.records.stream.run.bytes.length < 4 && !/^\s*(?:0[xb]|\d{4}\s*$)/i.test(text));
}
