// The popup and the command write code from the parts of an analysis, by a way that snippet() does not take.
import { expect, test } from 'vitest';
import { answerTo } from '../../../src/core/answer/answer.js';
import { groupsOf } from '../../../src/core/decode/groups.js';
import { valuesOf } from '../../../src/core/decode/values.js';
import { codeForParts } from '../../../src/core/snippets/for-reading.js';
import { LANGUAGES } from '../../../src/core/snippets/registry.js';
import { SELECTIONS } from '../../support/selections.js';
import { isPrinted, printedBy, SLIP } from './printed.js';

const GROUPS = SELECTIONS.filter((_, index) => index % 3 === 0)
  .flatMap(({ text }) => groupsOf(answerTo(text, {}).parts).map((group) => ({ text, group })))
  .filter(({ group }) => group.some(({ field }) => field.format));

test('the code for a group prints what the popup shows first for each of its parts', () => {
  const wrong = GROUPS.flatMap(({ text, group }) => {
    const printed = printedBy(codeForParts(group, 'javascript').program);
    const shown = group.filter(({ field }) => field.format).map((part) => valuesOf(part, 0, 1)[0]);
    return shown.every((value) => printed.some((line) => isPrinted(line, value))) ? [] : { text, shown, printed };
  });
  expect(wrong).toEqual([]);
  expect(GROUPS.length).toBeGreaterThan(100);
});

test.each(LANGUAGES)('$name writes each group, or has no setting for it', ({ id }) => {
  const programs = GROUPS.flatMap(({ group }) => {
    try {
      return codeForParts(group, id).program;
    } catch (error) {
      expect(error.message).toMatch(
        /^(?:Home Assistant|ESPHome|Telegraf|openHAB) has no setting for |^This frame holds no register values/,
      );
      return [];
    }
  });
  expect(programs.filter((program) => SLIP.test(program))).toEqual([]);
  expect(programs.length).toBeGreaterThan(GROUPS.length / 3);
});
