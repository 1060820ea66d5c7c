import { expect, test } from 'vitest';
import { values } from '../../../src/core/index.js';
import { hex, hostBytes } from '../../support/bytes.js';

const written = (type, numbers) =>
  hex(
    numbers.flatMap((number) => hostBytes(type, number)),
    ' ',
  );

test.for([
  ['Float32', { offset: 4, stride: 8 }, [100, 200, 300]],
  ['Float32', { offset: 4, stride: 12 }, [100, 3.5]],
  ['Float32', { offset: 4 }, [100, 2.5, 200, 3.5, 300]],
  ['Float32', { stride: 8 }, [1.5, 2.5, 3.5]],
  ['Float64', { offset: 8, stride: 16 }, [100, 200, 300]],
  ['Float64', { offset: 24, stride: 16 }, [200, 300]],
])('of a plain array of %s, %j gives just those values', ([type, options, wanted]) => {
  expect(values(written(type, [1.5, 100, 2.5, 200, 3.5, 300]), options).map(Number)).toEqual(wanted);
});
