import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { snippet } from '../../../src/core/index.js';
import { bytesOfHex } from '../../support/bytes.js';
import { requireToolchain, runProgram } from '../../support/toolchains.js';
import { VALUE_CASES } from './cases/values.js';

test('the lambdas of ESPHome give the value, from the offset of their item in the reply', async (context) => {
  await requireToolchain('cpp', context);
  const cases = VALUE_CASES.filter(({ options }) => options.registers && /^(?:float|u?int|ibm32)/.test(options.format))
    .map((one) => ({ ...one, ...parseYaml(snippet({ ...one.options, language: 'esphome' })).sensor[0] }))
    .filter(({ lambda, value }) => lambda && Number.isFinite(Number(value)));
  const calls = cases.map(
    ({ lambda, options }) => `printf("%.9g\\n", static_cast<double>([](const Item *item, const Bytes &data) -> float {
      ${lambda} }(&ITEMS[${options.offset}], {${bytesOfHex(options.bytes)}})));`,
  );
  const lines = await runProgram(
    'cpp',
    `${['cmath', 'cstdint', 'cstdio', 'cstring', 'limits', 'vector'].map((name) => `#include <${name}>`).join('\n')}
    using Bytes = std::vector<std::uint8_t>;
    struct Item { std::size_t offset; };
    const Item ITEMS[] = {{0}, {1}, {2}};
    int main() { ${calls.join('\n')} }`,
  );
  expect(cases.length).toBeGreaterThan(30);
  expect(lines.map((line) => Math.fround(line.replace('inf', 'Infinity')))).toEqual(
    cases.map(({ value }) => Math.fround(value)),
  );
});
