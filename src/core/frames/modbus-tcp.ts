import type { FrameFinder } from './frame.js';
import { messagesAt, modbusFrame } from './modbus-message.js';

const HEADER: [string, number][] = [
  ['transaction', 2],
  ['protocol', 2],
  ['length', 2],
];
const HEADER_LENGTH = 6;
const ODDS = 1e6;

export const findModbusTcp: FrameFinder = (bytes) => {
  const length = bytes.length - HEADER_LENGTH;
  if (length < 3 || bytes[2] !== 0 || bytes[3] !== 0 || bytes[4] * 256 + bytes[5] !== length) return undefined;
  const message = messagesAt(bytes, HEADER_LENGTH).find((one) => one.length === length);
  return message && modbusFrame('TCP', message, [...HEADER, ...message.lengths], ODDS, 'its lengths add up');
};
