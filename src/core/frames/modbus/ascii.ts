import { checksumNamed } from '../../model/checksums.js';
import type { Unplaced } from '../../model/layout.js';
import type { FrameReader } from '../frame.js';
import { messagesIn, modbusFrame } from './message.js';

/** An LRC is only one byte, so the message itself must make sense too. */
const ODDS = { sound: 1e4, unsound: 5 };
const LRC = checksumNamed('negated sum');

/** The scanner has already turned the frame's hex text into bytes. */
export const readModbusAscii: FrameReader = (bytes) => {
  const checked = messagesIn(bytes).filter(({ length }) => LRC.of(bytes, 0, length) === bytes[length]);
  const message = checked.find(({ length }) => length === bytes.length - 1) ?? checked[0];
  if (!message) return undefined;
  const odds = message.isSound ? ODDS.sound : ODDS.unsound;
  const follows = { from: 0, to: message.length, checksum: LRC.name };
  const fields: Unplaced[] = [...message.fields, { role: 'checksum', size: 1, name: 'LRC', follows }];
  return modbusFrame('ASCII', message, fields, odds, 'its LRC is right');
};
