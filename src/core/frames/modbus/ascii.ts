import { checksumNamed } from '../../model/checksums.js';
import type { Unplaced } from '../../model/layout.js';
import type { Frame, FrameFinder, FrameReader } from '../frame.js';
import { type Message, messagesIn, modbusFrame, oddsIfDamaged, wrongCheck } from './message.js';
import { endsInHalfOfCrc } from './rtu.js';

/** An LRC is only one byte, so the message itself must make sense too. */
const ODDS = { sound: 1e4, unsound: 5 };
/** Without the colon, a last byte that is no LRC is less of a sign than two that are no CRC. */
const WITHOUT_COLON = 0.25;
const LRC = checksumNamed('negated sum');

function asciiFrame(bytes: Uint8Array, message: Message, odds: number): Frame {
  const { length } = message;
  const follows = { from: 0, to: length, checksum: LRC.name };
  const fields: Unplaced[] = [...message.fields, { role: 'checksum', size: 1, name: 'LRC', follows }];
  const lrc = LRC.of(bytes, 0, length);
  if (lrc === bytes[length]) return modbusFrame('ASCII', message, fields, odds, 'its LRC is right');
  const check = wrongCheck('LRC', bytes.subarray(length), [lrc]);
  return { ...modbusFrame('ASCII', message, fields, odds, check), isDamaged: true };
}

/** The scanner has already turned the frame's hex text into bytes. */
export const readModbusAscii: FrameReader = (bytes) => {
  const checked = messagesIn(bytes).filter(({ length }) => LRC.of(bytes, 0, length) === bytes[length]);
  const message = checked.find(({ length }) => length === bytes.length - 1) ?? checked[0];
  return message && asciiFrame(bytes, message, message.isSound ? ODDS.sound : ODDS.unsound);
};

const messageBeforeLrc = (bytes: Uint8Array): Message | undefined =>
  messagesIn(bytes).find(({ length }) => length === bytes.length - 1);

/** A frame whose LRC is wrong, known by its bytes alone. */
export const findDamagedModbusAscii: FrameFinder = (bytes) => {
  const message = messageBeforeLrc(bytes);
  if (!message || LRC.of(bytes, 0, bytes.length) === 0 || endsInHalfOfCrc(bytes)) return undefined;
  return asciiFrame(bytes, message, oddsIfDamaged(message) * WITHOUT_COLON);
};

/** A frame that was written with its colon, which vouches for a sound message whatever its LRC is. */
export const findWrittenModbusAscii: FrameFinder = (bytes) => {
  const message = messageBeforeLrc(bytes);
  const isVouchedFor = message?.isSound || LRC.of(bytes, 0, bytes.length) === 0;
  return message && isVouchedFor ? asciiFrame(bytes, message, ODDS.sound) : undefined;
};
