// The statements that compute a number from its bits, in any dialect.

import { requireFormat } from '../../formats/catalogue/registry.js';
import type { Meaning } from '../../model/field.js';
import type { Reader } from '../plan/plan.js';
import { realLiteral } from '../plan/scale.js';
import { asDigits, type Declaration, signed, summed, type Term, withUsed, wordsOf } from './bit-fields.js';
import type { Dialect, Source } from './dialect.js';
import { layoutSteps } from './layout.js';
import { indexOf } from './pieces.js';
import type { Lines } from './text.js';

type Finish = (value: string) => string;

/** Between 2^56 and 2^63. */
const PAST_NINTH_WEIGHT = '1.0e17';
/** The signs that end a negative number in packed decimal. */
const NEGATIVE_NIBBLES = [0xb, 0xd];

function varint(
  reader: Reader,
  { first, signed: sign }: Meaning & { kind: 'varint' },
  source: Source,
  dialect: Dialect,
  finish: Finish,
): Lines {
  const { declare, assign, returnIf, convert, operate, item, hexPrefix, and, differs } = dialect;
  const isLow = first !== 'high';
  const start = indexOf(dialect, source, reader.positions[0]);
  const [firstByte, byte] = [item('data', start), item('data', 'i')];
  const digit = convert('real', operate(byte, '&', `${hexPrefix}7F`));
  const isLast = `${byte} < 128`;
  const has = (which: string, bit: string): string => `(${operate(which, '&', bit)}) ${differs} 0`;
  const append = (name: string, value: string): Lines =>
    assign(name, isLow ? `${name} + ${value} * weight` : `${name} * 128.0 + ${value}`);
  // A double cannot hold 2^64 less a little, so the inverted bits are summed too.
  const hasComplement = sign === 'twos-complement';
  const negative = finish('-(complement + 1.0)');
  return [
    declare('number', 'real', '0.0', true),
    hasComplement && declare('complement', 'real', '0.0', true),
    isLow && declare('weight', 'real', '1.0', true),
    dialect.loop(start, [
      // The tenth byte holds only the top one of 64 bits.
      hasComplement && isLow && returnIf(`weight > ${PAST_NINTH_WEIGHT} ${and} ${has(byte, '1')}`, negative),
      append('number', digit),
      hasComplement && [
        append('complement', `(127.0 - ${digit})`),
        returnIf(`${isLast} ${and} ${has(isLow ? byte : firstByte, '64')}`, negative),
      ],
      sign === 'zigzag' &&
        returnIf(`${isLast} ${and} ${has(isLow ? firstByte : byte, '1')}`, finish('-(number + 1.0) / 2.0')),
      returnIf(isLast, finish(sign === 'zigzag' ? 'number / 2.0' : 'number')),
      isLow && assign('weight', 'weight * 128.0'),
    ]),
    dialect.result(dialect.nan),
  ];
}

function integerSteps(reader: Reader, dialect: Dialect, finish: Finish): [Declaration[], Lines] {
  const { meaning, bits } = reader;
  const { shift, width } = bits ?? { shift: 0, width: 8 * reader.size };
  const type = reader.kind === 'integer' && reader.size <= 3 && !reader.scale ? 'int' : 'real';
  const missing = meaning.kind === 'format' ? Math.max(0, requireFormat(meaning.format).width - width) : 0;
  const all = [{ shift, width, weight: 1n << BigInt(missing) }];
  const number = (terms: Term[], start?: bigint): Declaration[] =>
    summed('number', terms, type, reader, dialect, start);
  const flag = (at: number, size: number): Declaration[] =>
    summed('flag', [{ shift: at, width: size, weight: 1n }], 'int', reader, dialect);
  const plain = dialect.result(finish('number'));
  // A subtraction gives no negative zero.
  const unless = (tests: string[], negative = '0.0 - number'): Lines => [
    tests.map((test) => dialect.returnIf(`flag ${test}`, finish(negative))),
    plain,
  ];
  const decimal = (at: number, size: number): Declaration[] =>
    number(asDigits([{ shift: at, width: size, weight: 1n }], 4, 10));
  switch (meaning.kind) {
    case 'sign-magnitude':
      return [[...flag(shift + width - 1, 1), ...number(signed(all).slice(1))], unless(['> 0'])];
    case 'offset-binary':
      return [number(all, -1n << BigInt(width - 1)), plain];
    case 'bcd':
      return [decimal(shift, width), plain];
    case 'digit-bytes':
      return [number(asDigits(all, 8, meaning.base)), plain];
    case 'signed-bcd': {
      const top = flag(shift + width - 4, 4);
      if (meaning.sign === 'first') return [[...top, ...decimal(shift, width - 4)], unless(['> 0'])];
      if (meaning.sign !== 'last')
        return [[...top, ...decimal(shift, width)], unless(['> 4'], `number - ${realLiteral(10 ** (width / 4))}`)];
      const tests = NEGATIVE_NIBBLES.map((nibble) => `${dialect.equals} ${nibble}`);
      return [[...flag(shift, 4), ...decimal(shift + 4, width - 4)], unless(tests)];
    }
    default:
      return [number(reader.signed ? signed(all) : all), plain];
  }
}

/** `finish` is applied to each value that they return. */
export function computed(reader: Reader, source: Source, dialect: Dialect, finish: Finish): Lines {
  const { layout, meaning } = reader;
  if (meaning.kind === 'varint') return varint(reader, meaning, source, dialect, finish);
  const [declarations, steps] = layout
    ? layoutSteps(reader, layout, dialect, finish)
    : integerSteps(reader, dialect, finish);
  return withUsed([...wordsOf(reader, source, dialect), ...declarations], steps);
}
