import { spacedHex } from '../formats/bytes.js';
import { DATA, type FrameFinder } from './frame.js';
import { messagesAt, modbusFrame } from './modbus-message.js';

/** The odds of a frame, by how much of it checks out. */
const ODDS = { crcRight: 1e6, lengthRight: 60, cutShort: 4 };

/** Low byte first, as it is sent. */
function crc16(bytes: Uint8Array): number[] {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return [crc & 255, crc >> 8];
}

export const findModbusRtu: FrameFinder = (bytes) => {
  if (bytes.length < 5 || bytes[0] > 247) return undefined;
  const messages = messagesAt(bytes, 0);
  const crcOf = (length: number): string => spacedHex(crc16(bytes.subarray(0, length)));
  const checked = messages.find(({ length }) => crcOf(length) === spacedHex(bytes.subarray(length, length + 2)));
  if (checked) {
    const rest = bytes.length - checked.length - 2;
    // What follows may be the next frame, whose values must still be found.
    const odds = rest > 4 ? 1 : ODDS.crcRight;
    return modbusFrame(
      'RTU',
      checked,
      [...checked.lengths, ['CRC', 2], ['after the frame', rest]],
      odds,
      'its CRC-16 is right',
    );
  }

  // Without a CRC, only a byte count can vouch for a frame.
  const counted = messages.find(({ lengths }) => lengths.some(([label]) => label === 'byte count'));
  if (!counted || bytes[0] === 0) return undefined;
  const { length, lengths } = counted;
  const extra = bytes.length - length;
  if (extra === 0) return modbusFrame('RTU', counted, lengths, ODDS.lengthRight, 'its CRC is absent');
  if (extra === 1)
    return modbusFrame('RTU', counted, [...lengths, ['CRC', 1]], ODDS.cutShort, 'half of its CRC is absent');
  if (extra === 2) {
    const check = `its CRC is wrong (${spacedHex(bytes.subarray(length))}, where the bytes give ${crcOf(length)}), so a byte may be damaged`;
    return modbusFrame('RTU', counted, [...lengths, ['CRC', 2]], ODDS.lengthRight, check);
  }
  const [, announced] = lengths[lengths.length - 1];
  if (extra > 0 || announced + extra < 4) return undefined;
  const check = `it is cut short, with ${announced + extra} of ${announced} data bytes, and its CRC is absent`;
  return modbusFrame('RTU', counted, [...lengths.slice(0, -1), [DATA, announced + extra]], ODDS.cutShort, check);
};
