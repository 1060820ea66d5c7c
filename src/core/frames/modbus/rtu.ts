import { checksumNamed } from '../../model/checksums.js';
import type { Unplaced } from '../../model/layout.js';
import { type Frame, type FrameFinder, type FrameReader, isData } from '../frame.js';
import { data, LIMITS, type Message, messagesIn, modbusFrame, oddsIfDamaged, wrongCheck } from './message.js';

/** The odds of a frame, by how much of it checks out. */
const ODDS = { crcRight: 1e6, withStrays: 1e5, crcSwapped: 1e4, lengthRight: 60, cutShort: 4, mostlyCut: 0.5 };
/** More bytes than these after a frame may be the next frame, whose values must still be found. */
const MOST_STRAYS = 4;
const CRC = checksumNamed('CRC-16/MODBUS');
const CRC_RIGHT = 'its CRC-16 is right';

/** The CRC after so many bytes. */
const crcField = (length: number): Unplaced => ({
  role: 'checksum',
  size: 2,
  format: 'uint16',
  order: 'little',
  name: CRC.name,
  follows: { from: 0, to: length, checksum: CRC.name },
});

const isChecked = (bytes: Uint8Array, { length }: Message): boolean =>
  length + 2 <= bytes.length && CRC.of(bytes, 0, length + 2) === 0;

export const readModbusRtu: FrameReader = (bytes) => {
  const checked = messagesIn(bytes).filter((one) => isChecked(bytes, one));
  // A frame whose CRC ends in 00 checks out without that byte too, so the longer one wins.
  const [message] = checked.length > 1 ? checked.sort((left, right) => right.length - left.length) : checked;
  return (
    message && modbusFrame('RTU', message, [...message.fields, crcField(message.length)], ODDS.crcRight, CRC_RIGHT)
  );
};

/** Whether the frame is only the beginning of the bytes that it was found in. */
export const leavesMuchOver = ({ modbus, fields }: Frame): boolean =>
  modbus !== undefined && fields.some(({ role, size }) => role === 'unknown' && size > MOST_STRAYS);

export const endsInHalfOfCrc = (bytes: Uint8Array): boolean =>
  (CRC.of(bytes, 0, bytes.length - 1) & 255) === bytes.at(-1);

/** A CRC that is nearly right vouches for its frame too. */
const ONE_CRC_BYTE_RIGHT = 100;

function withWrongCrc(bytes: Uint8Array, message: Message): Frame {
  const { length, fields } = message;
  const crc = CRC.of(bytes, 0, length);
  const right = [crc & 255, crc >> 8];
  const found = bytes.subarray(length);
  const isSwapped = found[0] === right[1] && found[1] === right[0];
  const isNear = found[0] === right[0] || found[1] === right[1];
  const odds = isSwapped ? ODDS.crcSwapped : oddsIfDamaged(message) * (isNear ? ONE_CRC_BYTE_RIGHT : 1);
  const check = isSwapped ? 'its CRC is wrong, since its two bytes are swapped' : wrongCheck('CRC', found, right);
  const { order, follows } = crcField(length);
  const all: Unplaced[] = [...fields, { role: 'checksum', size: 2, name: 'CRC', order, follows }];
  return { ...modbusFrame('RTU', message, all, odds, check), isDamaged: true };
}

/** A frame with bytes after it, or one that is damaged or cut. */
export const findFlawedModbusRtu: FrameFinder = (bytes) => {
  if (bytes.length < 5 || bytes[0] > LIMITS.unit) return undefined;
  const messages = messagesIn(bytes).filter(({ header }) => header.code !== 23 || header.kind !== 'request');
  const checked = messages.find((one) => isChecked(bytes, one));
  if (checked) {
    const rest = bytes.length - checked.length - 2;
    if (rest === 0) return undefined;
    const strays: Unplaced = { role: 'unknown', size: rest, name: 'after the frame' };
    const fields = [...checked.fields, crcField(checked.length), strays];
    return modbusFrame('RTU', checked, fields, rest > MOST_STRAYS ? 1 : ODDS.withStrays, CRC_RIGHT);
  }

  // Where the CRC is absent, only a count of register bytes can vouch for a frame.
  const counted = messages.find(({ fields }) => fields.at(-2)?.role === 'length' && isData(fields[fields.length - 1]));
  const lacksCrc = counted?.length === bytes.length || (counted?.length === bytes.length - 1 && endsInHalfOfCrc(bytes));
  const damaged = messagesIn(bytes).find(({ length, isSound }) => isSound && length === bytes.length - 2);
  if (damaged && !lacksCrc) return withWrongCrc(bytes, damaged);
  if (!counted || bytes[0] === 0) return undefined;
  const { length, fields } = counted;
  const extra = bytes.length - length;
  const found: Unplaced = { role: 'checksum', size: extra, name: 'CRC' };
  if (extra === 0) return modbusFrame('RTU', counted, fields, ODDS.lengthRight, 'its CRC is absent');
  if (extra === 1 && lacksCrc)
    return modbusFrame('RTU', counted, [...fields, found], ODDS.lengthRight, 'half of its CRC is absent');
  const announced = fields[fields.length - 1].size;
  if (extra > 0 || announced + extra < 4) return undefined;
  const check = `it is cut short, with ${announced + extra} of ${announced} data bytes, and its CRC is absent`;
  // Any large byte passes for the count of a cut frame, so it takes half of the data or the usual unit.
  const odds = -extra <= announced / 2 || bytes[0] === 1 ? ODDS.cutShort : ODDS.mostlyCut;
  const cut = [...fields.slice(0, -1), data(announced + extra)];
  return { ...modbusFrame('RTU', counted, cut, odds, check), isDamaged: true };
};
