import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PartView } from '../../messages/parts-view.js';
import type { Query, Request } from '../../messages/requests.js';
import { ask } from '../ask.js';
import { CopyButton } from '../controls/copy-button.js';
import { Select, TextField } from '../controls/fields.js';
import { FormatPicker } from '../controls/format-picker.js';
import { Icon } from '../controls/icon.js';
import { Notes } from '../controls/messages.js';
import { NAMED_ORDERS } from '../decode/fix-controls.js';
import type { Account, Picking } from '../decode/picking.js';
import { undoably } from '../decode/undo.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { isRecords, rowOf } from '../values/spots.js';
import { announce, nameOfBytes } from '../view.js';
import { EntryField } from './entry-field.js';

const LONGEST_NAME = 100;
const USUAL = /^(?:u?int|float)(?:8|16|32|64)$/;
const NO_NUMBER = [
  { id: 'text', name: 'Text', group: 'No number', usedIn: 'ASCII characters' },
  { id: 'skip', name: 'Skip', group: 'No number', usedIn: 'padding, or bytes of no interest' },
];

interface Props {
  query: Query;
  /** The draft's layouts when what is shown was asked for. The draft may be a correction ahead. */
  answered: Query['layouts'];
  account: Account;
  picking: Picking;
  onClose: () => void;
}

/** Sets format, order, scale and name of the picked part or of the selected bytes, and shows and saves the layout. */
export function Correction({ query, answered, account, picking: { spot: picked, dragged }, onClose }: Props): VNode {
  const { change, latest, isPrivate, catalog } = useSession();
  const spot = dragged?.spot ?? picked ?? account.spot;
  const part: Partial<PartView> = dragged ? {} : account.parts[spot.part];
  const { standing } = part;
  const { format, order = 'big', scale = '', name = '', size = dragged?.bytes.size ?? 1, role } = part.field ?? {};
  const { reply: record, fault: refusal } = useReply('record', { query, part: spot.part });
  const [fault, setFault] = useState<string>();
  const [layoutName, setLayoutName] = useState<string>();
  const first = dragged?.bytes.first ?? (part.first ?? 0) + spot.member * (part.stride ?? 0);
  useLayoutEffect(() => setFault(undefined), [first]);

  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement;
    section.current?.querySelector<HTMLElement>('.picker')?.focus();
    section.current?.scrollIntoView({ block: 'nearest' });
    return () => (opener.isConnected ? opener : document.getElementById('bytes'))?.focus({ preventScroll: true });
  }, []);

  // Leaving a box by clicking Save starts two steps at once, and the second must see the first.
  const last = useRef<Promise<unknown>>(Promise.resolve());
  function inTurn(step: (now: Query) => Promise<void>): void {
    last.current = last.current.then(async () => {
      const { input, layouts, choice, fixed } = latest();
      if (input !== query.input) return;
      await step(layouts === answered ? query : { ...query, layouts, choice, fixed }).then(
        () => setFault(undefined),
        (error: Error) => setFault(error.message),
      );
    });
  }

  const correct = (asked: Request<'correct'>['change']): void =>
    inTurn(async (now) => {
      const corrected = await ask('correct', { query: now, spot, bytes: dragged?.bytes, change: asked });
      change(undoably(latest(), 'correction', { ...corrected, fixed: {} }));
    });

  function save(event: Event): void {
    event.preventDefault();
    inTurn(async (now) => {
      const name = (layoutName ?? record?.name ?? '').slice(0, LONGEST_NAME);
      const { layouts, ...named } = await ask('nameLayout', { query: now, part: spot.part, name });
      await ask('saveLayout', { ...named, isPrivate });
      change({ layouts, fixed: {} });
      announce('The layout is saved.');
      onClose();
    });
  }

  const ofThisSize = catalog.formats
    .filter(({ id }) => USUAL.test(id) && id.endsWith(String(8 * size)))
    .map((usual) => ({ ...usual, group: 'Of this size' }));
  const isInRecords = account.sheets.some((sheet) => isRecords(sheet) && rowOf(sheet, spot) !== undefined);
  const orders = NAMED_ORDERS.slice(0, size >= 4 && size % 2 === 0 ? undefined : size > 1 ? 2 : 1).map(
    ([id, words]) => [id, words.split(' (')[0]] as const,
  );
  return (
    <section ref={section} class="correction" aria-label="Correction">
      <div class="actions">
        <h2>
          Correct {nameOfBytes(first, size)}
          {isInRecords && ', in every record'}
        </h2>
        <span class="muted">Pick a value, or drag over bytes.</span>
        <button type="button" class="quiet icon" aria-label="Close the correction" onClick={onClose}>
          <Icon name="close" />
        </button>
      </div>
      {standing === 'stated' || refusal ? (
        <p>{refusal?.message}</p>
      ) : (
        <>
          <div class="of-part">
            <FormatPicker
              extras={[...ofThisSize, ...NO_NUMBER]}
              value={format ?? (role === 'text' ? 'text' : standing === 'set' ? 'skip' : 'Choose…')}
              onPick={(id) => correct({ format: id })}
            />
            {format && (
              <Select
                label="Order"
                value={order}
                options={orders.some(([id]) => id === order) ? orders : [...orders, [order, order]]}
                onChange={(id) => correct({ order: id })}
              />
            )}
            {format && (
              <EntryField
                key={`scale ${first}`}
                label="Scale"
                value={scale}
                placeholder="1"
                onEnter={(text) => correct({ scale: text })}
              />
            )}
            <EntryField
              key={`name ${first}`}
              label="Name"
              value={name}
              maxLength={LONGEST_NAME}
              onEnter={(text) => correct({ name: text })}
            />
          </div>
          <div class="of-record">
            <EntryField
              label="Layout, for Python’s struct"
              value={record?.struct ?? ''}
              onEnter={(struct) => correct({ struct })}
            />
            <CopyButton label="Copy the layout" text={record?.struct ?? ''} />
            <form onSubmit={save}>
              <TextField
                label="Keep it as"
                value={layoutName ?? record?.name ?? ''}
                placeholder="Boiler status"
                onInput={setLayoutName}
              />
              <button type="submit" class="plain">
                Save layout
              </button>
            </form>
          </div>
          <Notes notes={record?.unsaid ? [record.unsaid] : []} areWarnings />
        </>
      )}
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
    </section>
  );
}
