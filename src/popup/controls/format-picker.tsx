import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Catalog } from '../../messages/opening.js';
import { useSession } from '../session.js';
import { moveFocus } from './focus.js';
import { Icon } from './icon.js';

type Listed = Catalog['formats'][number];

interface Props {
  value: string;
  onPick: (id: string) => void;
  /** Offered before the formats. */
  extras?: Listed[];
  label?: string;
  /** In a table, whose heading stands for its label. */
  isInCell?: boolean;
  isTabStop?: boolean;
}

function matching(formats: Listed[], search: string): Listed[] {
  const wanted = search.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const found = formats.filter((format) =>
    words.every((word) => Object.values(format).join(' ').toLowerCase().includes(word)),
  );
  const named = found.find(({ id }) => id === wanted);
  if (named) return [named, ...found.filter((format) => format !== named)];
  const [, exponent, fraction] = /^e(\d+)m(\d+)$/.exec(wanted) ?? [];
  const usedIn = `${exponent} exponent and ${fraction} fraction bits`;
  return exponent ? [{ id: wanted, name: wanted, group: 'Your own', usedIn }, ...found] : found;
}

function FormatDialog({ formats, value, onPick, onClose }: Props & { formats: Listed[]; onClose: () => void }): VNode {
  const [search, setSearch] = useState('');
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const found = matching(formats, search);
  const close = (): void => dialog.current?.close();
  const pick = (id: string): void => {
    onPick(id);
    close();
  };

  function onKeyDown(event: KeyboardEvent): void {
    // It may stand in a table, which has keys of its own.
    event.stopPropagation();
    const isInSearch = event.target instanceof HTMLInputElement;
    if (event.key === 'Escape' || (event.key === 'Enter' && isInSearch)) {
      // Escape would close the whole popup, as in Firefox it still does, and Enter would go on to open the dialog again.
      event.preventDefault();
      if (event.key === 'Escape') close();
      else if (found[0]) pick(found[0].id);
    } else if (!isInSearch || event.key === 'ArrowDown') moveFocus(event, 'input, li button');
  }

  return (
    <dialog
      ref={dialog}
      aria-label="Formats"
      onClose={onClose}
      onKeyDown={onKeyDown}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div class="actions">
        <input
          type="search"
          aria-label="Search formats"
          placeholder="Search: half, VAX, Bluetooth, or any eXmY"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
        <button type="button" class="quiet icon" aria-label="Close" onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      <div class="groups">
        {[...Map.groupBy(found, ({ group }) => group)].map(([group, members]) => (
          <section key={group}>
            <h2>{group}</h2>
            <ul>
              {members.map(({ id, name, usedIn }) => (
                <li key={id}>
                  <button type="button" aria-current={id === value} onClick={() => pick(id)}>
                    <b>{name}</b> <span>{usedIn}</span>
                  </button>
                </li>
              ))}
            </ul>
          </section>
        ))}
        {found.length === 0 && <p>No format matches.</p>}
      </div>
    </dialog>
  );
}

export function FormatPicker(props: Props): VNode {
  const { catalog } = useSession();
  const [isOpen, setOpen] = useState(false);
  const id = useId();
  const { extras = [], label = 'Format', isInCell, isTabStop = true } = props;
  const formats = [...extras, ...catalog.formats.filter((format) => !extras.some((extra) => extra.id === format.id))];
  return (
    <div class="field">
      <span id={`${id}-label`} class={isInCell ? 'unseen' : undefined}>
        {label}
      </span>
      <button
        type="button"
        id={id}
        class="picker"
        aria-labelledby={`${id}-label ${id}`}
        tabIndex={isTabStop ? undefined : -1}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <span>{formats.find((format) => format.id === props.value)?.name ?? props.value}</span>
        <Icon name="down" />
      </button>
      {isOpen && <FormatDialog {...props} formats={formats} onClose={() => setOpen(false)} />}
    </div>
  );
}
