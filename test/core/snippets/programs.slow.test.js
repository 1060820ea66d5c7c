import { describe, test } from 'vitest';
import { snippet } from '../../../src/core/index.js';
import { requireToolchain, runProgram, runPrograms } from '../../support/toolchains.js';
import { RECORD_CASES } from './cases/records.js';
import { RULE_CASES } from './cases/rules.js';
import { VALUE_CASES } from './cases/values.js';
import { misprinted, printsValue, valuesIn } from './printed.js';

const ENCODING = ['java', 'c', 'cpp', 'csharp', 'python', 'javascript', 'go', 'rust'];
const LANGUAGES = [...ENCODING, 'matlab', 'pascal', 'php', 'lua'];
const RECORD = { layout: '<Idff', bytes: 'D2040000 9A99999999992840 CDCCBC41 33333542' };

const bytesIn = (line) => line?.replace(/[\s,[\]]/g, '').toLowerCase();

describe.each(LANGUAGES)('the code in %s', (language) => {
  test('prints the four values of a record with their own digits, built as it stands', async (context) => {
    await requireToolchain(language, context);
    const lines = await runProgram(language, snippet({ language, ...RECORD }));
    context.expect(valuesIn(lines)).toEqual(['1234', '12.3', '23.6', '45.3']);
  });

  test('is right for every format, order, scale, record and rule, from bytes and from registers', async (context) => {
    await requireToolchain(language, context);
    const wholes = [...RECORD_CASES, ...RULE_CASES];
    const programs = [...VALUE_CASES, ...wholes].map(({ options }) => snippet({ language, ...options }));
    const outputs = await runPrograms(language, programs);

    const wrong = VALUE_CASES.flatMap((expected, index) => {
      const [value, bytes] = outputs[index];
      const encoded = ENCODING.includes(language) ? expected.encoded : undefined;
      return printsValue(value, expected, language !== 'pascal') && bytesIn(bytes) === encoded
        ? []
        : { ...expected, printed: outputs[index] };
    });
    const printed = outputs.slice(VALUE_CASES.length).map((lines, index) => {
      const isLone = wholes[index].options.recipe;
      return isLone ? lines.slice(0, 1) : valuesIn(lines);
    });
    context.expect([...wrong, ...misprinted(wholes, printed)]).toEqual([]);
  });
});
