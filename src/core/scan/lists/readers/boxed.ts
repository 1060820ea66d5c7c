// RISC-V keeps a narrow float in a wide register behind a row of ones, which makes the whole a NaN.
import { RunBuilder } from '../../run.js';
import { WEIGHT } from '../../weights.js';
import { looksHex, type Token } from '../tokens.js';
import { labelsOf, type Reader } from './reader.js';

/** Registers have 64 bits, or 128 with quadruple precision. */
const REGISTER_DIGITS = [16, 32];

/** More ones after the box make it a small negative integer. */
function isBoxed(token: Token, size: number): boolean {
  const { digits, start, end } = token;
  const isRegister = REGISTER_DIGITS.includes(digits.length) && end - start === digits.length && looksHex(token);
  return isRegister && /^f+$/.test(digits.slice(0, -2 * size)) && !digits.slice(-2 * size).startsWith('ff');
}

/** Ones before a clear sign bit are no sign extension. */
const isPositive = ({ digits }: Token, size: number): boolean => digits[digits.length - 2 * size] < '8';

export const isSurelyBoxed = (tokens: Token[], size: number): boolean =>
  tokens.every((token) => isBoxed(token, size)) && tokens.some((token) => isPositive(token, size));

const boxed = (format: string, size: number, weight: number): Reader => ({
  accepts: (token) => isBoxed(token, size),
  read(tokens, text) {
    const builder = new RunBuilder();
    for (const { end } of tokens) builder.addDigits(text, { start: end - 2 * size, end }, 4);
    const isClear = tokens.some((token) => isPositive(token, size));
    const note = `The Fs in front were left out: RISC-V fills a register with them around a ${format} (NaN-boxing).`;
    return [
      builder.build({
        notation: 'NaN-boxed register',
        writing: 'numbers',
        unit: size,
        weight: isClear ? weight : weight * WEIGHT.ambiguous,
        stated: isClear ? { format, order: 'big' } : undefined,
        notes: [{ text: note, at: tokens[0].start }],
        ...labelsOf(tokens),
      }),
    ];
  },
});

/** A boxed float16 is also an everyday negative integer. */
export const BOXED_READERS: Reader[] = [
  boxed('float32', 4, 1),
  boxed('float64', 8, 1),
  boxed('float16', 2, WEIGHT.ambiguous),
];
