import { codeToBytes } from '../../formats/bytes.js';
import { FLOAT32, FLOAT64 } from '../../formats/catalogue/ieee.js';
import type { Format } from '../../formats/format.js';
import { codesPrintedAs, readPrinted } from '../../formats/printed.js';
import { isEveryday } from '../../number/everyday.js';
import { quote } from '../../wording.js';
import { type Note, type Run, RunBuilder } from '../run.js';

const WITH_POINT = /\d{1,60}\.\d{1,60}(?:e[+-]?\d{1,3})?/.source;
const WITH_EXPONENT = /\d{1,20}e[+-]\d{1,3}/.source;
const BEYOND_64_BITS = /\d{21,40}/.source;
const DECIMAL = new RegExp(`(?<![\\w.])-?(?:${WITH_POINT}|${WITH_EXPONENT}|${BEYOND_64_BITS})(?![\\w.]\\w)`, 'i');
/** More codes than this print alike, and the lost digits would become the exponent in another order. */
const MOST_CODES = 24;
/** Shared out among the codes that print alike. */
const WEIGHTS = {
  /** An odd value is as likely misread as meant. */
  nearest: 0.5,
  /** A program that prints few digits may have held a neighbour. */
  neighbour: 0.25,
};

const isSuspicious = (value: number): boolean => value !== 0 && !isEveryday(value);

/** A number such as -3.977069e-38 is usually a sound value read in the wrong order: takes it back to its bytes. */
export function findPrintedValue(text: string): { runs: Run[]; note?: Note } {
  const match = DECIMAL.exec(text.slice(0, 2000));
  if (!match) return { runs: [] };
  const [written] = match;
  if (!isSuspicious(Number(written))) {
    return { runs: [], note: { text: `${quote(written)} is a number already. To see its bytes, encode it.` } };
  }
  const span = { start: match.index, end: match.index + written.length };
  const printed = readPrinted(written);
  const runsIn = (format: Format): Run[] => {
    const { first, last, nearest } = codesPrintedAs(printed, format) ?? { first: 1n, last: 0n };
    const count = Number(last - first) + 1;
    if (count > MOST_CODES) return [];
    const doubt = count > 1 ? ` ${count} codes print alike, so more digits would make this surer.` : '';
    return Array.from({ length: count }, (_, index) => {
      const code = first + BigInt(index);
      const builder = new RunBuilder();
      builder.addAll(codeToBytes(format, code), span);
      return builder.build({
        notation: `printed ${format.name}`,
        weight: (code === nearest ? WEIGHTS.nearest : WEIGHTS.neighbour) / count,
        stated: { format: format.id },
        isPrintedValue: true,
        notes: [
          {
            text: `${quote(written)} looks like a ${format.name} read in the wrong byte order. This is what its bytes give in another.${doubt}`,
          },
        ],
      });
    });
  };
  return {
    runs: [FLOAT32, FLOAT64].flatMap(runsIn),
    note: {
      text: `${quote(written)} may be a misread value, but it has too few digits to tell. Diagnose it with the value that you expected.`,
    },
  };
}
