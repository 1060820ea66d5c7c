import { expect, test } from 'vitest';
import { solve } from '../../../src/core/index.js';
import { asText, FAMILIES, randomRule, unrelatedExamples } from '../../support/example-tables.js';
import { seeded } from '../../support/random.js';

const RULES = 20;

test.for(Object.keys(FAMILIES))('%s is found from twelve examples, and predicts further bytes', (family) => {
  const random = seeded(family.length);
  const outcomes = Array.from({ length: RULES }, () => {
    const make = randomRule(random, family);
    const examples = Array.from({ length: 12 }, make);
    // Examples that are all positive leave the sign open.
    const isSigned = examples.some(({ value }) => value < 0);
    const further = Array.from({ length: 5 }, make).filter(({ value }) => isSigned || value >= 0);
    const { rules, confidence } = solve(asText(examples), { apply: further.map(({ bytes }) => bytes) });
    const isRight = further.every(({ value }, at) => Math.abs((rules[0]?.applied[at] ?? Number.NaN) - value) < 0.006);
    return { isRight, confidence, examples: asText(examples), rule: rules[0]?.description };
  });
  expect(outcomes.filter(({ isRight, confidence }) => !isRight && confidence === 'sure')).toEqual([]);
  expect(outcomes.filter(({ isRight }) => isRight).length).toBeGreaterThanOrEqual(RULES - 1);
});

test('random values against random bytes are sure at most once in 100', () => {
  const random = seeded(16);
  const confidences = Array.from({ length: 200 }, () => solve(unrelatedExamples(random)).confidence);
  expect(confidences.filter((confidence) => confidence === 'sure').length).toBeLessThanOrEqual(2);
  expect(confidences.filter((confidence) => confidence === 'likely').length).toBeLessThanOrEqual(4);
});
