import { expect } from 'vitest';
import { findFrames } from '../../../src/core/frames/registry.js';

export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

export function expectCovering(stretches, total) {
  let end = 0;
  const follow = stretches.every(({ offset, length }) => {
    end += length;
    return length > 0 && offset + length === end;
  });
  expect([follow, end]).toEqual([true, total]);
}

/** The likeliest frame, whose fields must cover the bytes. */
export function frameOf(hex) {
  const bytes = bytesOf(hex);
  const [frame] = findFrames(bytes);
  expectCovering(
    frame.fields.map(({ offset, size, count = 1 }) => ({ offset, length: size * count })),
    bytes.length,
  );
  return frame;
}

export const valuesOf = ({ fields }) =>
  fields
    .filter(({ role }) => ['value', 'text', 'unknown'].includes(role))
    .map(({ name, format, text, role }) => `${name}=${format ?? text ?? role}`)
    .join(' ');
