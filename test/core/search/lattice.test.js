import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Edges } from '../../../src/core/search/edges.js';
import { BANNED, FORCED } from '../../../src/core/search/hypothesis.js';
import { pathsThrough } from '../../../src/core/search/lattice.js';

const SETTINGS = { seed: 22, numRuns: 80 };
const anyLog = fc.noBias(fc.integer({ min: -6000, max: 3000 })).map((thousandths) => thousandths / 1000);

/** Each byte has an edge of its own, so there is always a path. An edge's one column is its id. */
const anyLattice = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 4 })).chain(([length, count]) => {
  const perConvention = (log) => fc.array(log, { minLength: count, maxLength: count });
  const orNever = fc.oneof(anyLog, anyLog, fc.constant(-Infinity));
  const anyEdge = fc.record({
    from: fc.nat(length - 1),
    size: fc.integer({ min: 1, max: 4 }),
    weight: anyLog,
    byConvention: fc.option(perConvention(orNever), { nil: undefined }),
  });
  return fc
    .tuple(
      fc.array(anyEdge, { minLength: 2, maxLength: 12 }),
      fc.array(anyLog, { minLength: length, maxLength: length }),
      perConvention(anyLog),
    )
    .map(([others, singles, conventions]) => {
      const edges = [...others, ...singles.map((weight, from) => ({ from, size: 1, weight }))].map(
        ({ size, ...edge }, id) => ({
          ...edge,
          id,
          to: Math.min(length, edge.from + size),
        }),
      );
      return { edges, length, conventions };
    });
});

function search({ edges, length, conventions }, least = -Infinity) {
  const all = new Edges(1);
  for (const { id, from, to, weight, byConvention, isKept } of edges)
    all.add({ byConvention, isKept, isNumber: true, toColumns: () => [id] }, from, to, 0, weight);
  return pathsThrough(all, length, conventions, least);
}

const oddsOf = (layouts) => layouts.reduce((sum, { odds }) => sum + odds, 0);
const posteriorOf = (id, layouts) => oddsOf(layouts.filter(({ ids }) => ids.includes(id))) / oddsOf(layouts);

/** Every path in every convention, with its odds. */
function enumerate({ edges, length, conventions }) {
  const pathsFrom = (at) =>
    at === length
      ? [[]]
      : edges.filter(({ from }) => from === at).flatMap((edge) => pathsFrom(edge.to).map((rest) => [edge, ...rest]));
  return pathsFrom(0)
    .flatMap((path) =>
      conventions.map((prior, at) => ({
        ids: path.map(({ id }) => id),
        odds: Math.exp(path.reduce((sum, { weight, byConvention }) => sum + weight + (byConvention?.[at] ?? 0), prior)),
      })),
    )
    .filter(({ odds }) => odds > 0);
}

/** A double that holds the bonus of a forced field has about six decimals left, so those are compared to four. */
function expectLikeliest(chosen, layouts, digits = 6) {
  // Two layouts may tie.
  const most = Math.max(...layouts.map(({ odds }) => odds));
  const likeliest = layouts.filter(({ odds }) => odds > most * (1 - 10 ** -digits)).map(({ ids }) => ids);
  expect(likeliest).toContainEqual(chosen.map(({ column }) => column));
  for (const { column, posterior } of chosen) expect(posterior()).toBeCloseTo(posteriorOf(column, layouts), digits);
}

/** A bonus is for the numbers that were asked for. */
function bestGiven(lattice, bonus) {
  const { numbers, best } = search(lattice);
  numbers();
  return best(bonus);
}

test('the odds, each field’s posterior and the best layout are those that trying every layout gives', () => {
  const property = fc.property(anyLattice, (lattice) => {
    const layouts = enumerate(lattice);
    const { logOdds, numbers, best } = search(lattice);
    expect(logOdds).toBeCloseTo(Math.log(oddsOf(layouts)), 6);
    for (const { id } of lattice.edges) {
      const { logPosterior = -Infinity } = numbers().find(({ column }) => column === id) ?? {};
      expect(Math.exp(logPosterior)).toBeCloseTo(posteriorOf(id, layouts), 6);
    }
    expectLikeliest(best(), layouts);
  });
  fc.assert(property, SETTINGS);
});

test('with one field forced and another banned, only the layouts that obey both count', () => {
  const property = fc.property(anyLattice, (lattice) => {
    const layouts = enumerate(lattice).filter(({ ids }) => ids.includes(0) && !ids.includes(1));
    fc.pre(layouts.length > 0);
    expectLikeliest(
      bestGiven(lattice, (id) => [FORCED, BANNED][id] ?? 0),
      layouts,
      4,
    );
  });
  fc.assert(property, SETTINGS);
});

test('a hint multiplies the odds of each layout that has its field', () => {
  const property = fc.property(anyLattice, (lattice) => {
    const layouts = enumerate(lattice).map(({ ids, odds }) => ({ ids, odds: ids.includes(0) ? 50 * odds : odds }));
    expectLikeliest(
      bestGiven(lattice, (id) => (id === 0 ? Math.log(50) : 0)),
      layouts,
    );
  });
  fc.assert(property, SETTINGS);
});

test('a hopeless number is dropped, unless it is kept as an alternative', () => {
  const property = fc.property(anyLattice, (lattice) => {
    const layouts = enumerate(lattice);
    const edges = lattice.edges.map((edge) => ({ ...edge, isKept: edge.id === 0 }));
    const expected = edges.filter(({ id, isKept }) => posteriorOf(id, layouts) > (isKept ? 0 : 0.03));
    const { numbers } = search({ ...lattice, edges }, Math.log(0.03));
    expect(new Set(numbers().map(({ column }) => column))).toEqual(new Set(expected.map(({ id }) => id)));
  });
  fc.assert(property, SETTINGS);
});

test('there is no layout where no field covers some byte', () => {
  const edges = [0, 2].map((from) => ({ from, to: from + 1, weight: 0, id: from }));
  const { logOdds, numbers, best } = search({ edges, length: 3, conventions: [0] });
  expect([logOdds, numbers(), best()]).toEqual([-Infinity, [], []]);
});
