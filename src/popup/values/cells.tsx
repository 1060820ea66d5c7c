// The cells of a field that can be edited in place.

import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PartView } from '../../messages/parts-view.js';
import { LONGEST_NAME } from '../../messages/parts-view.js';
import type { Place } from '../../messages/requests.js';
import { FormatPicker } from '../controls/format-picker.js';
import { EntryField } from '../layouts/entry-field.js';
import { useSession } from '../session.js';
import type { Editing } from './editing.js';

const USUAL = /^(?:u?int|float)(?:8|16|32|64)$/;
const NO_NUMBER = [
  { id: 'text', name: 'Text', group: 'No number', usedIn: 'ASCII characters' },
  { id: 'skip', name: 'Skip', group: 'No number', usedIn: 'padding, or bytes of no interest' },
];
const ORDERS = { big: 'ABCD', little: 'DCBA', 'word-swap': 'CDAB', 'byte-swap': 'BADC' };

export interface CellProps {
  part: PartView;
  place: Place;
  /** Tells its controls from those of other rows: "at 4". */
  where: string;
  editing: Editing;
  isTabStop: boolean;
}

/** As in a spreadsheet, Enter goes on to the cell below. Leaving the box is what enters its text. */
function goDown(event: KeyboardEvent): void {
  const cell = (event.target as Element).closest('td');
  if (event.key !== 'Enter' || event.isComposing || !cell) return;
  const boxes = [
    ...(cell.closest('tbody')?.querySelectorAll<HTMLInputElement>(`[data-is=${cell.dataset.is}] input`) ?? []),
  ];
  const below = boxes[boxes.indexOf(event.target as HTMLInputElement) + 1];
  if (!below) return;
  event.preventDefault();
  below.focus();
  below.select();
}

function TextCell({
  what,
  value,
  placeholder,
  place,
  where,
  editing,
  isTabStop,
}: CellProps & { what: 'name' | 'scale' | 'unit'; value: string; placeholder?: string }): VNode {
  return (
    <EntryField
      key={place.offset}
      label={`${what[0].toUpperCase()}${what.slice(1)} ${where}`}
      isLabelShown={false}
      isTabStop={isTabStop}
      value={value}
      placeholder={placeholder}
      maxLength={LONGEST_NAME}
      onEnter={(text) => editing.editField(place, { [what]: text })}
      onKeyDown={goDown}
    />
  );
}

/** `shown` is what a frame or the text calls it. */
export function NameCell(props: CellProps & { shown: string }): VNode {
  const { part, shown } = props;
  if (part.standing === 'stated') return <>{shown}</>;
  return <TextCell {...props} what="name" value={part.field.name ?? ''} placeholder={shown || 'name'} />;
}

export function TypeCell({ part, place, where, editing, isTabStop, shown }: CellProps & { shown: string }): VNode {
  const { catalog } = useSession();
  const { format, order = 'big', size, role, positions, meaning } = part.field;
  if (part.standing === 'stated') return <>{shown}</>;
  const ofThisSize = catalog.formats
    .filter(({ id }) => USUAL.test(id) && id.endsWith(String(8 * size)))
    .map((usual) => ({ ...usual, group: 'Of this size' }));
  const orders = Object.entries(ORDERS).slice(0, size >= 4 && size % 2 === 0 ? undefined : 2);
  return (
    <span class="type">
      <FormatPicker
        label={`Type ${where}`}
        isInCell
        isTabStop={isTabStop}
        extras={[...ofThisSize, ...NO_NUMBER]}
        value={
          format ??
          (meaning ? shown.split(/ [×÷+−] /)[0] : role === 'text' ? 'text' : role === 'unknown' ? 'skip' : role)
        }
        onPick={(id) => editing.editField(place, { format: id })}
      />
      {format && size > 1 && !positions && (
        <select
          aria-label={`Order ${where}`}
          tabIndex={isTabStop ? undefined : -1}
          value={order}
          onChange={({ currentTarget }) => editing.editField(place, { order: currentTarget.value })}
        >
          {(order in ORDERS ? orders : [...orders, [order, order]]).map(([id, letters]) => (
            <option key={id} value={id}>
              {size === 4 ? letters : id}
            </option>
          ))}
        </select>
      )}
    </span>
  );
}

export function ScaleCell(props: CellProps): VNode | null {
  const { choice, standing, field } = props.part;
  if (!choice || standing === 'stated') return null;
  const { scale, divisor, bias } = field;
  const factor = divisor ? `${scale ?? 1}/${divisor}` : scale;
  const added = bias && (bias.startsWith('-') ? `- ${bias.slice(1)}` : `+ ${bias}`);
  return <TextCell {...props} what="scale" value={[factor, added].filter(Boolean).join(' ')} placeholder="1 + 0" />;
}

export function UnitCell(props: CellProps): VNode | null {
  const { choice, standing, field } = props.part;
  return choice && standing !== 'stated' ? (
    <TextCell {...props} what="unit" value={field.unit ?? ''} placeholder="unit" />
  ) : null;
}

interface ValueBoxProps {
  value: string;
  /** Resolves to whether the value was taken. One that is refused stays in the box. */
  onEnter: (text: string) => Promise<boolean>;
  onClose: (byKey: boolean) => void;
}

export function ValueBox({ value, onEnter, onClose }: ValueBoxProps): VNode {
  const box = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(value);
  const [isRefused, setRefused] = useState(false);
  const isDone = useRef(false);
  useLayoutEffect(() => {
    box.current?.focus();
    box.current?.select();
  }, []);

  async function end(byKey: boolean, text = box.current?.value ?? typed): Promise<void> {
    if (isDone.current) return;
    isDone.current = true;
    if (text === value || (await onEnter(text))) return onClose(byKey);
    isDone.current = false;
    setRefused(true);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    // Escape would close the whole popup.
    event.preventDefault();
    event.stopPropagation();
    void end(true, event.key === 'Escape' ? value : undefined);
  }

  return (
    <input
      ref={box}
      type="text"
      aria-label="New value"
      aria-invalid={isRefused}
      autocomplete="off"
      spellcheck={false}
      value={typed}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onKeyDown={onKeyDown}
      onBlur={() => void end(false)}
    />
  );
}
