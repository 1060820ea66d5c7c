import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { FEWEST_PLOTTED, type PartView } from '../../messages/parts-view.js';
import type { Place, Query } from '../../messages/requests.js';
import { ask, keyOf } from '../ask.js';
import { CopyButton } from '../controls/copy-button.js';
import { Badge, Progress } from '../controls/messages.js';
import type { Account, Picking } from '../decode/picking.js';
import { saveFile } from '../file-transfer.js';
import { Saving } from '../layouts/saving.js';
import { useSession } from '../session.js';
import { type CellProps, NameCell, ScaleCell, TypeCell, UnitCell } from './cells.js';
import { useChunks } from './chunks.js';
import { Curve } from './curve.js';
import type { Editing } from './editing.js';
import { isRecords, rowOf } from './spots.js';
import { ValueTable } from './value-table.js';

interface Props {
  query: Query;
  account: Account;
  number: number;
  picking: Picking;
  visibleRows: number;
  editing: Editing;
  takesFocus: boolean;
}

const placeOf = ({ run, first }: PartView): Place => ({ run, offset: first });

/** One list of values or table of records, with the ways to take it away. */
export function Sheet({ query: shown, account, number, picking, visibleRows, editing, takesFocus }: Props): VNode {
  const { attempt, settings } = useSession();
  const { parts, spot } = account;
  const sheet = account.sheets[number];
  // Which member is in focus changes nothing here, and must not start the work again.
  const choice = shown.choice && { ...shown.choice, index: 0 };
  const query = { ...shown, choice };
  const { progress, cancel, run } = useChunks(keyOf(query));
  const all = (as: 'csv' | 'clipboard'): Promise<string[] | undefined> =>
    run([0, sheet.rowCount], 1, (from, to) =>
      ask('export', { query, sheet: number, from, to, as, isLowerCase: settings.hexCase === 'lower' }),
    );
  const isPlotted = choice && choice.count >= FEWEST_PLOTTED && rowOf(sheet, spot) !== undefined;

  const [isSaving, setSaving] = useState(false);
  const editable = sheet.rowsOf.map(([part]) => parts[part]).find(({ standing }) => standing !== 'stated');
  const picked = isRecords(sheet) && rowOf(sheet, picking.spot) !== undefined ? picking.spot : undefined;
  const column = picked && parts[picked.part];
  const cell: CellProps | undefined =
    column && column.standing !== 'stated'
      ? { part: column, place: placeOf(column), where: 'of this column', editing, isTabStop: true }
      : undefined;

  return (
    <div class={`sheet ${isRecords(sheet) ? 'of-records' : ''}`}>
      {progress !== undefined && <Progress done={progress} onCancel={cancel} />}
      <div class="actions">
        <h2>
          {sheet.title} {number === 0 && account.hasSeveral && <Badge verdict={account.verdict} />}
        </h2>
        <CopyButton
          label="Copy all"
          look={number === 0 && account.hasSeveral ? 'primary' : 'plain'}
          takesFocus={takesFocus}
          text={async () => (await all('clipboard'))?.join('')}
        />
        <button
          type="button"
          class="plain"
          onClick={() => attempt(all('csv').then((lines) => lines && saveFile('float-lens.csv', lines, 'text/csv')))}
        >
          Save CSV
        </button>
        {editable && (
          <button type="button" class="plain" aria-expanded={isSaving} onClick={() => setSaving(!isSaving)}>
            Save layout
          </button>
        )}
      </div>
      {number === 0 && account.hasSeveral && account.why && (
        <p class="muted">{account.why[0].toUpperCase() + account.why.slice(1)}.</p>
      )}
      {isSaving && editable && (
        <Saving query={query} place={placeOf(editable)} editing={editing} onClose={() => setSaving(false)} />
      )}
      <div class="table-and-curve">
        <ValueTable
          query={query}
          sheet={sheet}
          number={number}
          parts={parts}
          picking={picking}
          editing={editing}
          visibleRows={visibleRows}
        />
        {isPlotted && (
          <Curve
            query={{ ...query, choice }}
            focus={spot.member}
            onPick={(member) => picking.pick({ ...spot, member })}
          />
        )}
      </div>
      {cell && (
        <div class="column-editor">
          <span class="muted">This column</span>
          <NameCell {...cell} shown="" />
          <TypeCell {...cell} shown={sheet.columns.find(({ part }) => part === picked?.part)?.kind ?? ''} />
          <ScaleCell {...cell} />
          <UnitCell {...cell} />
        </div>
      )}
    </div>
  );
}
