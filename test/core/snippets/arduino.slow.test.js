// On an 8-bit Arduino an int has 16 bits and a double 32.
import { test } from 'vitest';
import { writeCode } from '../../../src/core/snippets/snippet.js';
import { requireToolchain, runProgram } from '../../support/toolchains.js';
import { RULE_CASES } from './cases/rules.js';
import { VALUE_CASES } from './cases/values.js';

const decoderOf = (options) => writeCode({ ...options, language: 'c' }).decoder;

const itemsOf = ({ bytes, registers }) => bytes.match(registers ? /..../g : /../g).map((item) => `0x${item}`);

function sketch(cases) {
  const decoders = cases.map(({ options }) => decoderOf(options));
  const calls = cases.map(({ options }, index) => {
    const items = itemsOf(options);
    const length = decoders[index].includes('size_t length') ? `, ${items.length}` : '';
    const type = options.registers ? 'uint16_t' : 'uint8_t';
    return `{ const ${type} in[] = {${items}}; printf("=%.7e\\n", (double)p${index}::decode(in${length})); }`;
  });
  return `${[...new Set(decoders.join('\n').match(/^#include.*/gm))].join('\n')}
    #include <avr/io.h>
    #include <avr/sleep.h>
    #include <stdio.h>
    ${decoders.map((decoder, index) => `namespace p${index} {\n${decoder.replace(/^#include.*/gm, '')}\n}`).join('\n')}
    static int put(char character, FILE *) { loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = character; return 0; }
    int main() { UCSR0B = _BV(TXEN0); fdevopen(put, NULL); ${calls.join('\n')} sleep_mode(); }`;
}

const FORMATS = /^(?:float32|float16|ibm32|u?int\d+|knx9|ieee11073-sfloat16)$/;
const isOrdinary = (value) => Math.abs(Math.log10(Math.abs(value))) < 20;

test('the C gives every value to the precision of a float on a simulated AVR', async (context) => {
  await requireToolchain('avr', context);
  const cases = [
    ...VALUE_CASES.filter(({ options }, index) => FORMATS.test(options.format) && index % 2),
    // Not a message without its leading zeros, nor a small negative number in more than 24 bits.
    ...RULE_CASES.filter(
      ({ options }) => !decoderOf(options).includes('shorter message') && options.bytes !== 'feffffffffff',
    ),
  ]
    .map(({ options, value, values }) => ({ options, value: Number(value ?? values[0]) }))
    .filter(({ value }) => isOrdinary(value));
  const printed = (await runProgram('avr', sketch(cases))).join('\n').match(/(?<==)-?[\d.]+e[-+]\d+/g);
  const wrong = cases.filter(({ value }, index) => !(Math.abs(printed[index] / value - 1) < 1e-5));
  context.expect(wrong).toEqual([]);
  context.expect(printed.length).toBeGreaterThan(100);
});

test('a float64 stops the build there, with the reason', async (context) => {
  await requireToolchain('avr', context);
  const options = { format: 'float64', order: 'big', bytes: '402899999999999a' };
  await context.expect(runProgram('avr', decoderOf(options))).rejects.toThrow('needs a double of 64 bits');
});
