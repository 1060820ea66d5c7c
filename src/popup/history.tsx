import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Entry } from '../messages/replies.js';
import type { BytesEntry } from '../messages/stored.js';
import { ask } from './ask.js';
import { CopyButton } from './controls/copy-button.js';
import { useFirstFocus } from './controls/focus.js';
import { Icon } from './controls/icon.js';
import { Notes, Problem } from './controls/messages.js';
import { useSession, useStoreVersion } from './session.js';
import { useReply } from './use-reply.js';
import { withCommas } from './view.js';

const SHOWN_DIGITS = 24;

/** Made on first use, since loading the locale's data would hold up the popup. */
let dates: Intl.DateTimeFormat | undefined;

function dateOf(time: number): string {
  dates ??= new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
  return dates.format(time);
}

const aboutBytes = (entry: Entry): Partial<BytesEntry> => ('diagnosed' in entry ? {} : entry);

function matches(entry: Entry, search: string): boolean {
  const { bytes, hint, encoded, title } = aboutBytes(entry);
  const asked = 'diagnosed' in entry ? Object.values(entry.diagnosed) : [bytes, hint, title, encoded?.number];
  const all = [entry.value, entry.name, entry.label, ...asked].join(' ').toLowerCase();
  return search
    .toLowerCase()
    .replaceAll('0x', '')
    .split(/\s+/)
    .every((word) => all.includes(word));
}

function EntryRow({ entry }: { entry: Entry }): VNode {
  const { attempt, change, hex, notify } = useSession();
  const { id, value, name, pinned, time } = entry;
  const { bytes = '', hint, cutFrom, encoded, title } = aboutBytes(entry);
  const diagnosed = 'diagnosed' in entry ? entry.diagnosed : undefined;
  // Saved with every key, since the popup may close; the stored label lags behind what is typed.
  const [typed, setTyped] = useState<string>();
  const spaced = bytes
    .slice(0, SHOWN_DIGITS)
    .replace(/..(?=.)/g, '$& ')
    .toUpperCase();
  const details = [
    encoded && 'encoded',
    diagnosed && 'diagnosed',
    name,
    (hint ?? diagnosed) && `expected ${hint ?? diagnosed?.expected}`,
    cutFrom && `part of ${withCommas(cutFrom)} bytes`,
    dateOf(time),
  ];

  async function recall(): Promise<void> {
    change(await ask('recall', { id }));
    if (cutFrom) notify(`This is only part of the ${withCommas(cutFrom)} bytes: history does not keep them all.`);
  }

  return (
    <li>
      <button type="button" class="recall" onClick={() => attempt(recall())}>
        <span>
          <b>{title ?? value}</b>{' '}
          <code>
            {diagnosed ? `got ${diagnosed.got}` : hex(spaced)}
            {bytes.length > SHOWN_DIGITS && ' …'}
          </code>
        </span>
        <span class="muted">{details.filter(Boolean).join(' · ')}</span>
      </button>
      <input
        type="text"
        aria-label={`Label for ${value}`}
        placeholder="Label…"
        maxLength={200}
        value={typed ?? entry.label}
        onInput={({ currentTarget: { value: label } }) => {
          setTyped(label);
          attempt(ask('editEntry', { id, label }));
        }}
      />
      <CopyButton label={`Copy ${value}`} text={value} />
      <button
        type="button"
        class="quiet icon"
        aria-label={`Pin ${value}`}
        title="Pin"
        aria-pressed={pinned}
        onClick={() => attempt(ask('editEntry', { id, pinned: !pinned }))}
      >
        <Icon name="pin" />
      </button>
      <button
        type="button"
        class="quiet icon"
        aria-label={`Delete ${value}`}
        title="Delete"
        onClick={({ currentTarget }) => {
          const row = currentTarget.closest('li');
          (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector('button')?.focus();
          attempt(ask('forget', { id }));
        }}
      >
        <Icon name="close" />
      </button>
    </li>
  );
}

export function History(): VNode {
  const { attempt, settings, isPrivate } = useSession();
  const { reply, fault } = useReply('history', {}, { version: useStoreVersion() });
  const [search, setSearch] = useState('');
  const [isClearing, setClearing] = useState(false);
  const entries = reply?.entries.filter((entry) => matches(entry, search)) ?? [];
  const notes = [
    ...(reply?.notices ?? []),
    ...(settings.history ? [] : ['History is switched off, so new results are not kept.']),
    ...(isPrivate ? ['Results from a private window are not kept.'] : []),
  ];

  function clear(): void {
    if (isClearing) attempt(ask('clearHistory', {}));
    setClearing(!isClearing);
  }

  return (
    <section class="column history" aria-label="Earlier results">
      <div class="actions">
        <input
          ref={useFirstFocus<HTMLInputElement>(true)}
          type="search"
          aria-label="Search history"
          placeholder="Search values, bytes and labels"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
        <button
          type="button"
          class={isClearing ? 'plain danger' : 'plain'}
          onClick={clear}
          onBlur={() => setClearing(false)}
        >
          {isClearing ? 'Delete all, pinned too' : 'Clear history'}
        </button>
      </div>
      {fault && <Problem text={fault.message} />}
      <Notes notes={notes} />
      {reply && entries.length === 0 && (
        <p class="plain-message">{reply.entries.length > 0 ? 'No entry matches.' : 'No results yet.'}</p>
      )}
      <ul class="entries">
        {entries.map((entry) => (
          <EntryRow key={entry.id} entry={entry} />
        ))}
      </ul>
    </section>
  );
}
