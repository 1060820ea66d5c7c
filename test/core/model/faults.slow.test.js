import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';

test('an expected float32 is found in the last 4 bytes of 2 kB of noise', () => {
  const [noise] = fc.sample(fc.noBias(fc.uint8Array({ minLength: 2048, maxLength: 2048 })), { seed: 22, numRuns: 1 });
  const bytes = Buffer.from(noise);
  bytes.writeFloatBE(17.043215, 2044);
  const [best] = decode(bytes, { expect: '17.043215' }).readings;
  expect(best).toMatchObject({ format: 'float32', order: 'big', offset: 2044, values: ['17.043215'] });
});
