import { InputError, requireText } from '../../input-error.js';
import { quote } from '../../wording.js';
import type { Format } from '../format.js';
import { DEVICES } from './devices.js';
import { IEEE_BINARY } from './ieee.js';
import { DECIMALS } from './ieee-decimal.js';
import { INTEGERS } from './integers.js';
import { genericFormat, MACHINE_LEARNING } from './machine-learning.js';
import { OLDER_MACHINES } from './older-machines.js';
import { POSITS } from './posit.js';

export const FORMATS: Format[] = [
  ...IEEE_BINARY,
  ...MACHINE_LEARNING,
  ...OLDER_MACHINES,
  ...DEVICES,
  ...DECIMALS,
  ...POSITS,
  ...INTEGERS,
];

const byId = new Map(FORMATS.map((format) => [format.id, format]));

export function requireFormat(name: string): Format {
  return byId.get(name) ?? formatSpelled(name);
}

function formatSpelled(name: string): Format {
  const id = requireText(name, 'The format').trim().toLowerCase();
  const known = byId.get(id);
  if (known) return known;

  const [, exponentWidth, fractionWidth] = /^e(0|[1-9]\d*)m(0|[1-9]\d*)$/.exec(id)?.map(Number) ?? [];
  if (exponentWidth === undefined) {
    throw new InputError(
      `There is no format ${quote(name)}. Use eXmY or one of ${FORMATS.map(({ id }) => id).join(', ')}.`,
    );
  }
  if (exponentWidth < 1 || exponentWidth > 15 || fractionWidth > 112) {
    throw new InputError(
      `${quote(name)} is out of range: eXmY takes 1 to 15 exponent bits and up to 112 fraction bits.`,
    );
  }
  const format = genericFormat(exponentWidth, fractionWidth);
  byId.set(id, format);
  return format;
}
