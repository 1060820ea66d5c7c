import { expect, test } from 'vitest';
import { requireFormat } from '../../../src/core/formats/catalogue/registry.js';
import { leadingText } from '../../../src/core/formats/value-text.js';
import { values } from '../../../src/core/index.js';

test.each(['float16', 'bfloat16', 'e5m2', 'e4m3fn', 'e11m4'])(
  'an array of every %s code prints as each code does alone',
  (id) => {
    const format = requireFormat(id);
    const codes = Array.from({ length: 256 ** format.size }, (_, code) => code);
    const bytes = Uint8Array.from(codes.flatMap((code) => [code >> 8, code & 255].slice(-format.size)));
    const printed = values(bytes, { format: id, order: 'big', offset: 0, stride: format.size });
    expect(codes.filter((code) => printed[code] !== leadingText(format, BigInt(code)))).toEqual([]);
  },
);
