import { expect, test } from 'vitest';
import { findFraming } from '../../../src/core/frames/registry.js';
import { values } from '../../../src/core/index.js';
import { hex, hostBytes, sensorLog } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';
import { bytesOf, expectCovering } from './framed.js';

const REQUEST = '010300000002c40b';
const REPLY = '010304418858819585';
const READING = 'a1 6474656d70 fa41885881';

function namesOf(lines) {
  const offsets = [0];
  for (const line of lines) offsets.push(offsets.at(-1) + bytesOf(line).length);
  const total = offsets.pop();
  const placed = findFraming(bytesOf(lines.join('')), offsets);
  if (placed.length) expectCovering(placed, total);
  return placed.map(({ frame }) => frame?.name.split(' ').at(-1) ?? 'gap');
}

const oddsOf = (placed) => placed.reduce((odds, { frame }) => odds * (frame?.odds ?? 1), 1);

test.each([
  ['a frame a line', [REQUEST, REPLY], ['request', 'reply']],
  ['a line that is no frame', [REQUEST, 'ffeeddcc', REPLY], ['request', 'gap', 'reply']],
  ['a damaged reply', [REQUEST, '010304418858819586'], ['request', 'reply']],
  ['frames on one line', [REQUEST + REPLY], ['request', 'reply']],
  ['frames wrapped over lines', [`${REQUEST}0103`, REPLY.slice(4)], ['request', 'reply']],
  ['a stream that begins within a frame', [`819585${REQUEST}${REPLY}`], ['gap', 'request', 'reply']],
  ['CBOR messages', [READING, READING], ['CBOR', 'CBOR']],
  ['one CBOR message on two lines', ['a1 6474656d70', 'fa41885881'], ['CBOR']],
  [
    'a PostGIS column',
    ['0101000020E61000003CDBA337DCC351C06D37C1374D374840', '0101000020E61000006666666666C651C00000000000404840'],
    ['point', 'point'],
  ],
  ['mostly other bytes', [REPLY, 'ffeeddcc'.repeat(4)], []],
  ['one float repeated, which parses as MessagePack', ['cb924242'.repeat(9)], []],
])('a run with %s is divided rightly', (_, lines, names) => {
  expect(namesOf(lines)).toEqual(names);
});

test('a megabyte of Modbus is framed to its end', () => {
  expect(findFraming(bytesOf((REQUEST + REPLY).repeat(60000)))).toHaveLength(120000);
});

test('a long CBOR document keeps its names, and one too long for that still gives every value', () => {
  const [{ frame }] = findFraming(bytesOf(`99 1388 ${READING.repeat(5000)}`));
  expect(frame.fields.at(-1).name).toBe('[4999].temp');
  const truth = sensorLog(100_000);
  const items = truth.map((value) => READING.replace('41885881', hex(hostBytes('Float32', value))));
  expect(values(bytesOf(`9a 000186a0 ${items.join('')}`)).map(Math.fround)).toEqual(truth);
});

test('random bytes and plain floats are seldom framed, and never convincingly', () => {
  const random = seeded(6);
  const runs = Array.from({ length: 2000 }, () => [
    Uint8Array.from(random.bytes(4 + random.below(28))),
    ...[Float32Array, Float64Array].map(
      (Floats) => new Uint8Array(Floats.from({ length: 1 + random.below(9) }, () => random.below(999) / 10).buffer),
    ),
  ]).flat();
  const odds = runs.map((bytes) => oddsOf(findFraming(bytes)));
  expect(odds.filter((one) => one > 1).length).toBeLessThan(runs.length / 100);
  expect(Math.max(...odds)).toBeLessThan(500);
});
