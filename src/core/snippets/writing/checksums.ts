// The statements that leave a checksum in `check`, a word of 32 bits.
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
  (width: number, polynomial: number, initial = 0): Sum =>
  ({ set, eachByte, eachBit, byte, down }) => [
    set(hex(initial)),
    eachByte([
      set(`check ^ ${width > 8 ? `(${byte} << ${width - 8})` : byte}`),
      eachBit(
        set(`((check & ${hex(2 ** (width - 1) - 1)}) << 1) ^ ((check ${down} ${width - 1}) * ${hex(polynomial)})`),
      ),
    ]),
  ];

const reflectedCrc =
  (polynomial: number, initial = 0, final = 0): Sum =>
  ({ set, eachByte, eachBit, byte, down }) => [
    set(hex(initial)),
    eachByte([set(`check ^ ${byte}`), eachBit(set(`(check ${down} 1) ^ ((check & 1) * ${hex(polynomial)})`))]),
    final > 0 && set(`check ^ ${hex(final)}`),
  ];

/** By the names of `CHECKSUMS`. A test compares the two. */
export const SUMS = new Map<string, Sum>([
  ['sum', folded('+')],
  ['XOR', folded('^')],
  ['negated sum', folded('+', '256 - (check & 0xFF)')],
  ['inverted sum', folded('+', 'check ^ 0xFF')],
  ['16-bit sum', folded('+')],
  ['Fletcher sum', fletcher],
  ['CRC-8/SMBUS', crc(8, 0x07)],
  ['CRC-8/MAXIM-DOW', reflectedCrc(0x8c)],
  ['CRC-8/NRSC-5', crc(8, 0x31, 0xff)],
  ['CRC-16/MODBUS', reflectedCrc(0xa001, 0xffff)],
  ['CRC-16/IBM-3740', crc(16, 0x1021, 0xffff)],
  ['CRC-16/XMODEM', crc(16, 0x1021)],
  ['CRC-16/ARC', reflectedCrc(0xa001)],
  ['CRC-16/KERMIT', reflectedCrc(0x8408)],
  ['CRC-16/IBM-SDLC', reflectedCrc(0x8408, 0xffff, 0xffff)],
  ['CRC-32', reflectedCrc(0xedb88320, 0xffffffff, 0xffffffff)],
  ['CRC-32/MPEG-2', crc(32, 0x04c11db7, 0xffffffff)],
]);
