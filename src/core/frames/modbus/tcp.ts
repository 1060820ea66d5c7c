import type { FrameReader } from '../frame.js';
import { integer, messagesIn, modbusFrame, wordAt } from './message.js';

const HEADER_LENGTH = 6;
/** The header is a zero and a small number, as in any table of integers, so the message must make sense too. */
const ODDS = { sound: 1e6, unsound: 100 };

export const readModbusTcp: FrameReader = (bytes) => {
  const length = wordAt(bytes, 4);
  if (wordAt(bytes, 2) !== 0 || HEADER_LENGTH + length > bytes.length) return undefined;
  const message = messagesIn(bytes.subarray(HEADER_LENGTH)).find((one) => one.length === length);
  if (!message) return undefined;
  const fields = [
    integer('transaction', 2, 'counter'),
    integer('protocol', 2),
    { ...integer('length', 2, 'length'), follows: { from: HEADER_LENGTH, to: HEADER_LENGTH + length } },
    ...message.fields,
  ];
  const numbered = { ...message, header: { ...message.header, transaction: wordAt(bytes, 0) } };
  return modbusFrame('TCP', numbered, fields, message.isSound ? ODDS.sound : ODDS.unsound, 'its lengths add up');
};
