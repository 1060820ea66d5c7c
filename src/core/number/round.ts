import { bitLength, type Exact, type Radix, ratio, roughLog2, shifted } from './exact.js';

export const ROUNDINGS = ['nearest-even', 'nearest-away', 'toward-zero', 'up', 'down'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** The magnitudes significand × radix^exponent. There is no highest exponent: overflow is the format's business. */
export interface Grid {
  radix: Radix;
  lowestExponent: number;
  largestSignificand: (exponent: number) => bigint;
}

export interface GridPoint {
  significand: bigint;
  exponent: number;
}

/**
 * Whether a magnitude that lies between two codes takes the larger.
 * `pastMidpoint` is negative before the midpoint, zero on it and positive after it.
 */
export function roundsOutward(mode: Rounding, negative: boolean, pastMidpoint: bigint, innerIsOdd: boolean): boolean {
  switch (mode) {
    case 'nearest-even':
      return pastMidpoint > 0n || (pastMidpoint === 0n && innerIsOdd);
    case 'nearest-away':
      return pastMidpoint >= 0n;
    case 'toward-zero':
      return false;
    case 'up':
      return !negative;
    case 'down':
      return negative;
  }
}

/** Whether a magnitude past the largest code leaves the range, rather than stopping at that code. */
export const overflowsOutward = (mode: Rounding, negative: boolean): boolean =>
  roundsOutward(mode, negative, 1n, false);

export function roundToInteger(value: Exact, mode: Rounding): { magnitude: bigint; isExact: boolean } {
  const [numerator, denominator] = ratio(value);
  const floor = numerator / denominator;
  const rest = numerator - floor * denominator;
  const outward = rest > 0n && roundsOutward(mode, value.negative, 2n * rest - denominator, floor % 2n === 1n);
  return { magnitude: outward ? floor + 1n : floor, isExact: rest === 0n };
}

/** Rounds once, to the grid point with the lowest exponent that fits. */
export function roundToGrid(value: Exact, grid: Grid, mode: Rounding): GridPoint & { isExact: boolean } {
  const { lowestExponent, largestSignificand } = grid;
  if (value.coefficient === 0n) return { significand: 0n, exponent: lowestExponent, isExact: true };

  const radix = BigInt(grid.radix);
  const excessBits = roughLog2(value) - bitLength(largestSignificand(lowestExponent));
  let exponent = Math.max(lowestExponent, Math.floor((excessBits - 2) / Math.log2(grid.radix)));
  let [numerator, denominator] = ratio(shifted(value, grid.radix, -exponent));
  for (; numerator > largestSignificand(exponent) * denominator; exponent++) denominator *= radix;

  const floor = numerator / denominator;
  if (floor * denominator === numerator) return { significand: floor, exponent, isExact: true };

  // Just above a change of exponent, the nearest code below belongs to the finer exponent.
  const finer = exponent > lowestExponent ? largestSignificand(exponent - 1) : -1n;
  const innerIsFiner = finer >= floor * radix;
  const inner = innerIsFiner ? { significand: finer, exponent: exponent - 1 } : { significand: floor, exponent };
  const bothEnds = (innerIsFiner ? finer : floor * radix) + (floor + 1n) * radix;
  const pastMidpoint = 2n * numerator * radix - bothEnds * denominator;
  const outward = roundsOutward(mode, value.negative, pastMidpoint, inner.significand % 2n === 1n);
  return { ...(outward ? { significand: floor + 1n, exponent } : inner), isExact: false };
}

/** Gives up trailing zeros, as far as the exponent that the number was written with. */
export function towardExponent({ significand, exponent }: GridPoint, preferred: number): GridPoint {
  if (significand === 0n) return { significand, exponent: Math.max(exponent, preferred) };
  for (; exponent < preferred && significand % 10n === 0n; exponent++) significand /= 10n;
  return { significand, exponent };
}
