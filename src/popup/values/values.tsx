import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Query } from '../../messages/requests.js';
import type { Account, Picking } from '../decode/picking.js';
import { VIEW } from '../view.js';
import type { Editing } from './editing.js';
import { Sheet } from './sheet.js';
import { rowOf } from './spots.js';

/** So many rows have room above the bits. Several tables share them. */
const ROWS = VIEW === 'tab' ? 12 : 8;
const FEWEST_ROWS = ROWS / 2 - 1;
const FIRST_SHEETS = VIEW === 'tab' ? 12 : 6;

interface Props {
  query: Query;
  account: Account;
  picking: Picking;
  editing: Editing;
  takesFocus: boolean;
}

/** Every value: a list or a table for each kind of record. */
export function Values({ query, account, picking, editing, takesFocus }: Props): VNode {
  const { sheets } = account;
  const [showsAll, setShowsAll] = useState(false);
  const current = Math.max(
    0,
    sheets.findIndex((sheet) => rowOf(sheet, picking.spot) !== undefined),
  );
  const numbers = [...sheets.keys()].filter((number) => showsAll || number < FIRST_SHEETS || number === current);
  const longOnes = sheets.filter(({ rowCount }) => rowCount > ROWS).length;
  const share = Math.max(FEWEST_ROWS, Math.floor(ROWS / longOnes));

  return (
    <section class="values" aria-label="All values">
      {numbers.map((number) => (
        <Sheet
          key={number}
          query={query}
          account={account}
          number={number}
          picking={picking}
          editing={editing}
          visibleRows={sheets[number].rowCount > ROWS ? share : ROWS}
          takesFocus={takesFocus && number === 0}
        />
      ))}
      {numbers.length < sheets.length && (
        <button type="button" class="link" onClick={() => setShowsAll(true)}>
          Show all {sheets.length} tables
        </button>
      )}
    </section>
  );
}
