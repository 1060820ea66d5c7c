import { expect, test } from 'vitest';
import { findFrames } from '../../../src/core/frames/registry.js';
import { bytesOf, frameOf, valuesOf } from './framed.js';

test('fields of every kind are found', () => {
  // Written by Python's protobuf.
  const frame = frameOf(
    '0a0570726f6265120e0d0000c03f11cdcccccccccc00401a08cdcca0419a99a1412210000000000000f83f9a9999999999284028feffffffffffffffff013203ff0001',
  );
  expect(valuesOf(frame)).toBe(
    'field 1=probe field 2.1=float32 field 2.2=float64 field 3=float32 field 4=float64 field 5=-2 field 6=unknown',
  );
  expect(frame.odds).toBeGreaterThan(500);
});

test('fixed widths are only guessed to be floats', () => {
  const frame = frameOf('0d 00 00 c8 41 10 2a 19 9a 99 99 99 99 99 28 40');
  expect(valuesOf(frame)).toBe('field 1=float32 field 2=42 field 3=float64');
  expect([frame.fields[1].order, frame.isUntyped]).toEqual(['little', true]);
});

test('one short field is more likely chance', () => {
  const frame = frameOf('08 96 01');
  expect(valuesOf(frame)).toBe('field 1=150');
  expect(frame.odds).toBeLessThan(1);
});

test('nesting past the limit is mentioned', () => {
  let message = [8, 1];
  for (let depth = 0; depth < 250; depth++) {
    const { length } = message;
    message = [10, ...(length < 128 ? [length] : [128 | (length & 127), length >> 7]), ...message];
  }
  expect(frameOf(Buffer.from(message).toString('hex')).remark).toContain('more than 200 levels');
});

test('a false length is no frame', () => {
  expect(findFrames(bytesOf('0a ffffffff0f 01'))).toEqual([]);
});
