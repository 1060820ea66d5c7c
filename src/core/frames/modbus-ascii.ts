import type { FrameFinder } from './frame.js';
import { messagesAt, modbusFrame } from './modbus-message.js';

const ODDS = 1e4;

/** The scanner has already turned the frame's hex text into bytes. With its LRC they sum to zero. */
export const findModbusAscii: FrameFinder = (bytes) => {
  const message = messagesAt(bytes, 0).find(({ length }) => length === bytes.length - 1);
  if (!message || bytes.reduce((sum, byte) => sum + byte, 0) % 256 !== 0) return undefined;
  return modbusFrame('ASCII', message, [...message.lengths, ['LRC', 1]], ODDS, 'its LRC is right');
};
