// The statements that leave a checksum in `check`, a word of 32 bits.
import { CHECKSUMS, type CrcModel } from '../../model/checksums.js';
import { hexLiteral, type Lines } from './text.js';

interface Statements {
  /** The byte at `i`, as a word. */
  byte: string;
  /** The shift that brings in zeros. */
  down: string;
  set: (value: string) => Lines;
  eachByte: (body: Lines) => Lines;
  eachBit: (body: Lines) => Lines;
}

type Sum = (statements: Statements) => Lines;

const hex = (value: number): string => (value ? hexLiteral(value, 2) : '0');

const folded =
  (operator: string, last?: string): Sum =>
  ({ set, eachByte, byte }) => [set('0'), eachByte(set(`check ${operator} ${byte}`)), last && set(last)];

const fletcher: Sum = ({ set, eachByte, byte, down }) => [
  set('0'),
  eachByte([set(`check + (${byte} << 8)`), set(`(check & 0xFF00) | ((check + (check ${down} 8)) & 0xFF)`)]),
];

const crc =
  (width: number, { polynomial, initial = 0, final = 0, isReflected }: CrcModel): Sum =>
  ({ set, eachByte, eachBit, byte, down }) => [
    set(hex(initial)),
    eachByte([
      set(`check ^ ${width > 8 && !isReflected ? `(${byte} << ${width - 8})` : byte}`),
      eachBit(
        set(
          isReflected
            ? `(check ${down} 1) ^ ((check & 1) * ${hex(polynomial)})`
            : `((check & ${hex(2 ** (width - 1) - 1)}) << 1) ^ ((check ${down} ${width - 1}) * ${hex(polynomial)})`,
        ),
      ),
    ]),
    final > 0 && set(`check ^ ${hex(final)}`),
  ];

/** By the names of `CHECKSUMS`. A test runs each against those. */
export const SUMS = new Map<string, Sum>([
  ['sum', folded('+')],
  ['XOR', folded('^')],
  ['negated sum', folded('+', '256 - (check & 0xFF)')],
  ['inverted sum', folded('+', 'check ^ 0xFF')],
  ['16-bit sum', folded('+')],
  ['Fletcher sum', fletcher],
  ...CHECKSUMS.flatMap(({ name, size, crc: model }): [string, Sum][] => (model ? [[name, crc(8 * size, model)]] : [])),
]);
