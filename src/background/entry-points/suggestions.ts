import { answerTo } from '../../core/answer/answer.js';
import { choiceOf } from '../../core/decode/choice.js';
import { valueCountOf } from '../../core/decode/groups.js';
import { nameBeside, oneOf } from '../../core/explain/reading-words.js';
import { InputError } from '../../core/input-error.js';
import { scan } from '../../core/scan/scan.js';
import type { Draft } from '../../messages/requests.js';
import { isNumberText, isPlainNumber } from '../../replies/queries/plain-number.js';
import { shownValueOf } from '../../replies/views/alternatives.js';
import { encodeView } from '../../replies/views/encode-view.js';
import { BLANK, draftFor, encodeDraft } from '../storage/drafts.js';

/** `content` is what Enter sends back, and must differ from what was typed. `description` is plain text. */
export interface Suggestion {
  content: string;
  description: string;
}

const MOST_READINGS = 4;
const ENCODINGS = ['float32', 'float64', 'float16', 'bfloat16'];
const PICKED_READING = /^(.+) \(reading (\d)\)$/s;
const PICKED_ENCODING = /^(.+) to ([a-z]*float\d+)$/s;

function readings(text: string): Suggestion[] {
  const { readings, confidence, parts } = answerTo(text, {});
  return readings.slice(0, MOST_READINGS).map((reading, index) => ({
    content: `${text} (reading ${index + 1})`,
    description: [
      shownValueOf(reading),
      ...nameBeside(reading, readings[0]),
      ...(index ? [] : [...oneOf(valueCountOf(parts)), confidence]),
    ].join(' · '),
  }));
}

const encodings = (number: string, isLowerCase: boolean): Suggestion[] =>
  ENCODINGS.map((format) => {
    const { order, name, encoding } = encodeView({ ...BLANK, number, format });
    return {
      content: `${number} to ${format}`,
      description: [isLowerCase ? order.bytes.toLowerCase() : order.bytes, ...name, `stores ${encoding.display}`].join(
        ' · ',
      ),
    };
  });

/** What the address bar offers for a text, best first. There is always one. */
export function suggestionsFor(text: string, isLowerCase = false): Suggestion[] {
  try {
    const asBytes = isPlainNumber(text) ? [] : readings(text);
    const asNumber = isNumberText(text) ? encodings(text, isLowerCase) : [];
    const found = [...asBytes.slice(0, asNumber.length > 0 ? 3 : undefined), ...asNumber];
    const nothing = text.trim() ? `No bytes or number in: ${text}` : 'Type bytes such as 41 88 58 81, or a number';
    return found.length > 0 ? found : [{ content: `${text} `, description: nothing }];
  } catch (error) {
    if (error instanceof InputError) return [{ content: `${text} `, description: error.message }];
    throw error;
  }
}

/** The view for what was typed, or for the suggestion that was picked. */
export function draftForEntered(entered: string): Draft {
  const [, text, place] = PICKED_READING.exec(entered) ?? [];
  if (text) {
    const scanned = scan(text);
    const picked = answerTo(text, {}, scanned).readings[Number(place) - 1];
    return { ...BLANK, input: { text }, choice: picked ? choiceOf(picked, scanned.runs) : null };
  }
  const [, number, target] = PICKED_ENCODING.exec(entered) ?? [];
  return number ? { ...encodeDraft(number), format: target } : draftFor(entered);
}
