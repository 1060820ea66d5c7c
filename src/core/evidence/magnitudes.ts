/** How the magnitudes that people ask about spread over the octaves: near human scale, with heavy tails. */
const BELLS = [
  { weight: 0.8, centre: 4.5, spread: 5.5 },
  { weight: 0.185, centre: 3, spread: 13 },
];
/** Flat floors out to the ends of float32, float64 and the widest formats. */
const FLOORS = [
  { weight: 0.013, reach: 150 },
  { weight: 0.0015, reach: 1075 },
  { weight: 0.0005, reach: 16_500 },
];
export const NEGATIVE_PRIOR = 0.17;

const REACH = 1100;

/** Filled as octaves are asked for, since all of them would hold up the first answer. */
const densities = new Float64Array(2 * REACH + 1);

function workOutDensity(octave: number): number {
  let density = 0;
  for (const { weight, centre, spread } of BELLS) {
    density += (weight * Math.exp(-0.5 * ((octave - centre) / spread) ** 2)) / (spread * Math.sqrt(2 * Math.PI));
  }
  for (const { weight, reach } of FLOORS) density += Math.abs(octave) <= reach ? weight / (2 * reach) : 0;
  densities[octave + REACH] = density;
  return density;
}

/** The share of all values that lie in one octave around this one. */
export function densityAt(octave: number): number {
  const nearest = Math.max(-REACH, Math.min(REACH, Math.round(octave)));
  const known = densities[nearest + REACH];
  return known === 0 ? workOutDensity(nearest) : known;
}

function massOfMagnitudes(low: number, high: number): number {
  if (high <= 0) return 0;
  const from = Math.max(-REACH, Math.log2(Math.max(low, 0)));
  const to = Math.min(REACH, Math.log2(high));
  if (to - from < 0.5) return (densityAt(from) * Math.log1p((high - low) / low)) / Math.LN2;
  let mass = 0;
  for (let octave = Math.round(from); octave <= Math.round(to); octave++) {
    mass += densityAt(octave) * (Math.min(to, octave + 0.5) - Math.max(from, octave - 0.5));
  }
  return mass;
}

/** The share of all values that lie between two numbers. */
export const massBetween = (low: number, high: number): number =>
  (1 - NEGATIVE_PRIOR) * massOfMagnitudes(low, high) + NEGATIVE_PRIOR * massOfMagnitudes(-high, -low);
