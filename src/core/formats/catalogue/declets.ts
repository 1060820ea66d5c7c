import { lazy } from '../../lazy.js';

/** Densely packed decimal: three digits in ten bits, named p q r s t u v w x y from the top. */
function unpackDeclet(declet: number): number {
  const [pq, r, st, u] = [declet >> 8, (declet >> 7) & 1, (declet >> 5) & 3, (declet >> 4) & 1];
  const [v, wx, y] = [(declet >> 3) & 1, (declet >> 1) & 3, declet & 1];
  // A digit is two bits and its own low bit; "100" in place of the two bits makes it 8 or 9.
  const LARGE = 4;
  const digits = (first: number, second: number, third: number): number =>
    (2 * first + r) * 100 + (2 * second + u) * 10 + 2 * third + y;
  if (!v) return digits(pq, st, wx);
  if (wx < 3) return [digits(pq, st, LARGE), digits(pq, LARGE, st), digits(LARGE, st, pq)][wx];
  return [digits(LARGE, LARGE, pq), digits(LARGE, pq, LARGE), digits(pq, LARGE, LARGE), digits(LARGE, LARGE, LARGE)][
    st
  ];
}

const canonicalDeclets = lazy(() => {
  const declets: number[] = [];
  // Some digit triples have four declets, of which the lowest is canonical.
  for (let declet = 1023; declet >= 0; declet--) declets[unpackDeclet(declet)] = declet;
  return declets;
});

const packDeclet = (digits: number): number => canonicalDeclets()[digits];

function regroup(number: bigint, from: bigint, to: bigint, convert: (group: number) => number): bigint {
  return number === 0n ? 0n : regroup(number / from, from, to, convert) * to + BigInt(convert(Number(number % from)));
}

export const fromDeclets = (bits: bigint): bigint => regroup(bits, 1024n, 1000n, unpackDeclet);

export const toDeclets = (number: bigint): bigint => regroup(number, 1000n, 1024n, packDeclet);
