// The search for a record's layout. Its nodes are the offsets 0 to n, an edge is one thing that the bytes between two
// of them may be, and a layout is a path from 0 to n. A record keeps to one convention c, such as little-endian:
//
//   odds(layout) = Σ over c of  P(c) × Π over its edges e of  P(e | c) × P(bytes of e | e) ÷ P(bytes of e | background)
//
// The forward-backward algorithm sums this over all layouts, and over those with a given edge, whose ratio is that
// edge's posterior. The Viterbi algorithm finds the likeliest layout. Each takes conventions × edges steps, and a
// record of n bytes has about 20 n edges.
//
// In 07 41 88 58 81, the edges 0→1 uint8 and 1→5 float32 big-endian have the log weights −2.5 and 2.0. The edges
// 0→4 float32 little-endian, which is 1.2e15, and 4→5 uint8 have −5.4 and −4.9. So the first path has e^9.8 times the
// odds of the second.
import type { Column } from './column.js';
import type { EdgeKind, Edges } from './edges.js';
import { addLogs, BANNED, type Bonus, type Chosen, type Hypothesis, type Proposal } from './hypothesis.js';

/** The edges in the order of their starts. The loops over them are the hottest of the search. */
interface Lattice {
  length: number;
  /** The log of each convention's prior. */
  conventions: number[];
  kinds: EdgeKind[];
  /** By node: the first edge that leaves it. */
  firsts: Int32Array;
  /** By edge: its index among the unsorted, its end, and its kind. */
  sources: Int32Array;
  ends: Int32Array;
  kindAt: Int32Array;
}

/** In logs: a term this much smaller than another adds nothing to it. */
const NOTHING = 30;
/** In a record of more than so many bytes, a convention whose best layout is this far behind is not summed. */
const [SHORT, HOPELESS] = [32, 12];

/** A counting sort, which keeps the order of edges with one start. */
function latticeOf(edges: Edges, length: number, conventions: number[], isAllowed?: EdgeTest): Lattice {
  const { starts, kinds } = edges;
  const allowed = isAllowed && starts.map((from, at) => isAllowed(kinds[edges.kindAt[at]], from, edges.ends[at]));
  const firsts = new Int32Array(length + 2);
  for (let at = 0; at < starts.length; at++) if (!allowed || allowed[at]) firsts[starts[at] + 2]++;
  for (let node = 2; node <= length + 1; node++) firsts[node] += firsts[node - 1];
  const sources = new Int32Array(firsts[length + 1]);
  const ends = new Int32Array(sources.length);
  const kindAt = new Int32Array(sources.length);
  for (let at = 0; at < starts.length; at++) {
    if (allowed && !allowed[at]) continue;
    const edge = firsts[starts[at] + 1]++;
    sources[edge] = at;
    ends[edge] = edges.ends[at];
    kindAt[edge] = edges.kindAt[at];
  }
  return { length, conventions, kinds, firsts, sources, ends, kindAt };
}

/** By kind, what a convention adds to an edge. */
function addedBy({ kinds }: Lattice, convention: number): Float64Array {
  const added = new Float64Array(kinds.length);
  for (let kind = 0; kind < kinds.length; kind++) added[kind] = kinds[kind].byConvention?.[convention] ?? 0;
  return added;
}

/** The log odds of the likeliest layout under one convention. `last` gets, by node, the last edge of the best path to it. */
function viterbi(
  lattice: Lattice,
  weights: Float64Array,
  convention: number,
  best: Float64Array,
  last: Int32Array,
): number {
  const { length, firsts, ends, kindAt } = lattice;
  const added = addedBy(lattice, convention);
  best.fill(-Infinity)[0] = lattice.conventions[convention];
  for (let node = 0; node < length; node++) {
    const reached = best[node];
    for (let edge = firsts[node], end = firsts[node + 1]; edge < end; edge++) {
      const logOdds = reached + weights[edge] + added[kindAt[edge]];
      if (!(logOdds > best[ends[edge]])) continue;
      best[ends[edge]] = logOdds;
      last[ends[edge]] = edge;
    }
  }
  return best[length];
}

/**
 * The log odds of all layouts under one convention. `shares` gets, by edge, the fraction of the layouts through its
 * start that go on by it.
 */
function backward(
  lattice: Lattice,
  weights: Float64Array,
  convention: number,
  onward: Float64Array,
  shares: Float64Array,
): number {
  const { length, firsts, ends, kindAt } = lattice;
  const added = addedBy(lattice, convention);
  onward[length] = 0;
  for (let node = length - 1; node >= 0; node--) {
    const first = firsts[node];
    const end = firsts[node + 1];
    let most = -Infinity;
    for (let edge = first; edge < end; edge++) {
      shares[edge] = weights[edge] + added[kindAt[edge]] + onward[ends[edge]];
      if (shares[edge] > most) most = shares[edge];
    }
    let sum = 0;
    for (let edge = first; edge < end; edge++) {
      shares[edge] = shares[edge] - most > -NOTHING ? Math.exp(shares[edge] - most) : 0;
      sum += shares[edge];
    }
    for (let edge = first; edge < end && sum > 0; edge++) shares[edge] /= sum;
    onward[node] = most + Math.log(sum);
  }
  return lattice.conventions[convention] + onward[0];
}

/** Mixes the edges' posteriors under one convention into those so far, in which it has this fraction. */
function forward(
  { length, firsts, ends }: Lattice,
  shares: Float64Array,
  fraction: number,
  reached: Float64Array,
  posteriors: Float64Array,
): void {
  reached.fill(0)[0] = fraction;
  for (let node = 0; node < length; node++) {
    for (let edge = firsts[node], end = firsts[node + 1]; edge < end; edge++) {
      const posterior = reached[node] * shares[edge];
      reached[ends[edge]] += posterior;
      posteriors[edge] = posteriors[edge] * (1 - fraction) + posterior;
    }
  }
}

/** The edges of the likeliest layout, and the conventions that are worth summing beside it. */
function likeliest(lattice: Lattice, weights: Float64Array, { starts }: Edges): { path: number[]; summed: number[] } {
  const { length, conventions, sources } = lattice;
  const best = new Float64Array(length + 1);
  const last = new Int32Array(length + 1);
  const path: number[] = [];
  let most = -Infinity;
  const logOdds = conventions.map((_, convention) => {
    const own = viterbi(lattice, weights, convention, best, last);
    if (!(own > most)) return own;
    most = own;
    path.length = 0;
    for (let node = length; node > 0; node = starts[sources[last[node]]]) path.push(last[node]);
    return own;
  });
  const least = length <= SHORT ? -Infinity : most - HOPELESS;
  return { path: path.reverse(), summed: [...conventions.keys()].filter((convention) => logOdds[convention] > least) };
}

/** The log odds of all layouts under these conventions, and each edge's posterior. */
function forwardBackward(
  lattice: Lattice,
  weights: Float64Array,
  summed: number[],
): { total: number; posteriors: Float64Array } {
  const byNode = new Float64Array(lattice.length + 1);
  const shares = new Float64Array(weights.length);
  const posteriors = new Float64Array(weights.length);
  let total = -Infinity;
  for (const convention of summed) {
    const logOdds = backward(lattice, weights, convention, byNode, shares);
    total = addLogs(total, logOdds);
    forward(lattice, shares, Math.exp(logOdds - total), byNode, posteriors);
  }
  return { total, posteriors };
}

export type EdgeTest = (kind: EdgeKind, from: number, to: number) => boolean;

/** All the paths through these edges. `least` is the log of the posterior below which a number is dropped. */
export function pathsThrough(
  edges: Edges,
  length: number,
  conventions: number[],
  least: number,
  isAllowed?: EdgeTest,
): Hypothesis {
  const lattice = latticeOf(edges, length, conventions, isAllowed);
  const { kinds, kindAt, sources, ends } = lattice;
  const weights = new Float64Array(sources.length);
  for (let edge = 0; edge < weights.length; edge++) weights[edge] = edges.weights[sources[edge]];
  const { path, summed } = likeliest(lattice, weights, edges);
  const { total, posteriors } = forwardBackward(lattice, weights, summed);
  const leastPosterior = Math.exp(least);

  const made = new Map<number, Column[]>();
  function columnsAt(edge: number): Column[] {
    const source = sources[edge];
    const columns =
      made.get(edge) ?? kinds[kindAt[edge]].toColumns(edges.starts[source], ends[edge], edges.logRatios[source]);
    made.set(edge, columns);
    return columns;
  }
  /** A layout of one edge may be too improbable for the sums, and is then weighed by itself. */
  function logPosteriorAt(edge: number): number {
    if (ends[edge] - edges.starts[sources[edge]] < length) return Math.log(posteriors[edge]);
    const { byConvention } = kinds[kindAt[edge]];
    const logPrior = summed.reduce((sum, at) => addLogs(sum, conventions[at] + (byConvention?.[at] ?? 0)), -Infinity);
    return logPrior + weights[edge] - total;
  }
  const chosen = (some: number[], posteriorAt: (edge: number) => number): Chosen[] =>
    some.flatMap((edge) => columnsAt(edge).map((column) => ({ column, posterior: () => posteriorAt(edge) })));

  function numbers(leastInteger = -Infinity, logShare = 0): Proposal[] {
    const proposals: Proposal[] = [];
    const leastOfInteger = Math.max(leastPosterior, Math.exp(leastInteger - logShare));
    for (let edge = 0; edge < posteriors.length; edge++) {
      const { isNumber, isFloat, isKept } = kinds[kindAt[edge]];
      if (!isNumber || !(isKept || posteriors[edge] > (isFloat ? leastPosterior : leastOfInteger))) continue;
      const logInRecords = logPosteriorAt(edge);
      if (!(logInRecords > -Infinity)) continue;
      for (const column of columnsAt(edge))
        proposals.push({ column, logPosterior: logInRecords + logShare, logInRecords });
    }
    return proposals;
  }

  function bestGiven(bonus: Bonus): Chosen[] {
    const changed = weights.slice();
    // A float that was dropped has not been scored, so it stays out.
    for (let edge = 0; edge < changed.length; edge++) if (kinds[kindAt[edge]].isFloat) changed[edge] = BANNED;
    made.forEach((columns, edge) => {
      changed[edge] = columns.reduce((sum, column) => sum + bonus(column), weights[edge]);
    });
    const given = likeliest(lattice, changed, edges);
    let known: Float64Array | undefined;
    return chosen(given.path, (edge) => {
      known ??= forwardBackward(lattice, changed, given.summed).posteriors;
      return known[edge];
    });
  }

  return {
    logOdds: path.reduce((sum, edge) => sum + edges.untempered[sources[edge]], total),
    numbers,
    best: (bonus) => (bonus ? bestGiven(bonus) : chosen(path, (edge) => posteriors[edge])),
  };
}
