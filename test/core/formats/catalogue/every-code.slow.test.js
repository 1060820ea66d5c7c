import { describe, expect, test } from 'vitest';
import { FORMATS, requireFormat } from '../../../../src/core/formats/catalogue/registry.js';
import { exactText, shortestText } from '../../../../src/core/formats/value-text.js';
import { parseNumber } from '../../../../src/core/number/parse.js';
import { everyCode } from '../../../support/codes.js';
import { canonical } from '../../../support/decimal-text.js';
import { ieee, REFERENCE } from '../../../support/reference-formats.js';

const OWN_LAYOUTS = { e1m0: ieee(1, 0), e1m2: ieee(1, 2), e3m0: ieee(3, 0), e3m4: ieee(3, 4), e4m3: ieee(4, 3) };
const NARROW = [...FORMATS.filter(({ width }) => width <= 16), ...Object.keys(OWN_LAYOUTS).map(requireFormat)];

describe.each(NARROW.map((format) => [format.id, format]))('every code of %s', (id, format) => {
  const reference = REFERENCE[id] ?? OWN_LAYOUTS[id];
  const holdsSame = (code, encoded) =>
    encoded.bits === code || canonical(reference(encoded.bits)) === canonical(reference(code));

  test('has the value that the format defines', () => {
    const wrong = everyCode(format).filter((code) => canonical(exactText(format, code)) !== canonical(reference(code)));
    expect(wrong).toEqual([]);
  });

  test('round-trips by value', () => {
    const wrong = everyCode(format).filter((code) => {
      const encoded = format.encode(format.decode(code).value, 'nearest-even');
      return encoded.status !== 'exact' || !holdsSame(code, encoded);
    });
    expect(wrong).toEqual([]);
  });

  if (format.width > 8) return;
  test('is read back from its shortest decimal', () => {
    const readBack = (code) => format.encode(parseNumber(shortestText(format, code)).value, 'nearest-even');
    expect(everyCode(format).filter((code) => !holdsSame(code, readBack(code)))).toEqual([]);
  });
});
