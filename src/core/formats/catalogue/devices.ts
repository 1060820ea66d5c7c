import type { BitLayout } from '../bit-layout.js';
import { defineFormat, type Format } from '../format.js';
import { layoutCodec } from '../layout-codec.js';

function ieee11073(exponentWidth: number, mantissaWidth: number): BitLayout {
  const middle = 1n << BigInt(mantissaWidth - 1);
  return {
    fields: [
      ['exponent', exponentWidth],
      ['fraction', mantissaWidth],
    ],
    significand: 'signed',
    point: 0,
    radix: 10,
    bias: 0,
    signedExponent: true,
    specials: [
      { when: { exponent: 0n, fraction: middle - 2n }, kind: 'infinite', negative: false },
      { when: { exponent: 0n, fraction: middle - 1n }, kind: 'nan' },
      { when: { exponent: 0n, fraction: middle }, kind: 'nan', class: 'NRes' },
      { when: { exponent: 0n, fraction: middle + 1n }, kind: 'nan', class: 'reserved' },
      { when: { exponent: 0n, fraction: middle + 2n }, kind: 'infinite', negative: true },
    ],
  };
}

const knx9: BitLayout = {
  fields: [
    ['fraction', 1],
    ['exponent', 4],
    ['fraction', 11],
  ],
  significand: 'signed',
  point: 0,
  radix: 2,
  bias: 0,
  tens: -2,
  specials: [{ when: { exponent: 15n, fraction: 0x7ffn }, kind: 'nan', class: 'invalid' }],
};

const linear11: BitLayout = {
  fields: [
    ['exponent', 5],
    ['fraction', 11],
  ],
  significand: 'signed',
  point: 0,
  radix: 2,
  bias: 0,
  signedExponent: true,
  specials: [],
};

const group = 'Devices';

export const DEVICES: Format[] = [
  defineFormat(
    {
      id: 'ieee11073-sfloat16',
      name: 'IEEE 11073 SFLOAT',
      group,
      usedIn: 'Bluetooth glucose and blood-pressure meters',
      prior: 0.004,
      words: /\b(?:sfloat|11073|medfloat16|glucose|blood pressure|oximeter|spo2|gatt)\b/i,
      homeOrder: 'little',
    },
    layoutCodec(ieee11073(4, 12)),
  ),
  defineFormat(
    {
      id: 'ieee11073-float32',
      name: 'IEEE 11073 FLOAT',
      group,
      usedIn: 'Bluetooth thermometers',
      prior: 0.003,
      words: /\b(?:11073|medfloat32|thermometer|2a1c|gatt)\b/i,
      homeOrder: 'little',
    },
    layoutCodec(ieee11073(8, 24)),
  ),
  defineFormat(
    {
      id: 'knx9',
      name: 'KNX DPT 9',
      group,
      usedIn: 'building automation',
      prior: 0.005,
      words: /\b(?:knx\w*|dpt.?9|eib|eis.?5)\b/i,
      homeOrder: 'big',
    },
    layoutCodec(knx9),
  ),
  defineFormat(
    {
      id: 'linear11',
      name: 'PMBus LINEAR11',
      group,
      usedIn: 'power supplies and regulators',
      prior: 0.001,
      words: /\b(?:pmbus|linear.?11|l11)\b/i,
      homeOrder: 'little',
    },
    layoutCodec(linear11),
  ),
];
