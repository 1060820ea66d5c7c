import { describe, test } from 'vitest';
import { snippet } from '../../../src/core/index.js';
import { CONVERTER_CASES } from '../../support/converter-cases.js';
import { canonical } from '../../support/decimal-text.js';
import { requireToolchain, runProgram, runPrograms } from '../../support/toolchains.js';

const LANGUAGES = ['java', 'c', 'cpp', 'csharp', 'python', 'javascript', 'go', 'rust'];

/** Each language has its own spelling of infinity and NaN. Text that is no number at all gives undefined. */
function numberIn(line) {
  if (/^-?nan$/i.test(line)) return Number.NaN;
  const number = Number(line.replace(/inf(inity)?$/i, 'Infinity'));
  return line && !Number.isNaN(number) ? number : undefined;
}

function printsValue(line, { options: { format, scale }, value }) {
  if (format.includes('int') && !scale) return /^-?\d+$/.test(line) && canonical(line) === canonical(value);
  const [printed, expected] = [numberIn(line), Number(value)];
  if (format === 'float32') return printed !== undefined && Object.is(Math.fround(printed), expected);
  // Past 10^22 a power of ten is itself rounded.
  const isRough = format === 'ieee11073-float32' && Math.abs(Math.log10(Math.abs(expected))) > 22;
  return Object.is(printed, expected) || (isRough && Math.abs(printed / expected - 1) < 1e-14);
}

const isRight = ([first, second], expected) =>
  printsValue(first, expected) && second?.replace(/[\s,[\]]/g, '').toLowerCase() === expected.encoded;

describe.each(LANGUAGES)('the code in %s', (language) => {
  test('decodes and encodes the founding example, built as it stands', async (context) => {
    await requireToolchain(language, context);
    const program = snippet({ language, format: 'float32', order: 'word-swap', bytes: '58814188' });
    const [value, bytes] = await runProgram(language, program);
    context.expect(value).toMatch(language === 'java' ? /^17\.043215$/ : /^17\.04321[45]/);
    context.expect(bytes).toMatch(/^\[?58,? 81,? 41,? 88\]?$/);
  });

  test('is right for every format, order, offset and scale, from bytes and from registers', async (context) => {
    await requireToolchain(language, context);
    const programs = CONVERTER_CASES.map(({ options }) => snippet({ language, ...options }));
    const outputs = await runPrograms(language, programs);
    const results = CONVERTER_CASES.map((expected, index) => ({ ...expected, lines: outputs[index] }));
    context.expect(results.filter((result) => !isRight(result.lines, result))).toEqual([]);
  });
});
