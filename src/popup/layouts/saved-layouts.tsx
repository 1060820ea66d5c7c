import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SavedLayout } from '../../core/layouts/saved.js';
import { LONGEST_NAME } from '../../messages/parts-view.js';
import { ask } from '../ask.js';
import { FileButton } from '../controls/fields.js';
import { saveFile } from '../file-transfer.js';
import { useSession, useStoreVersion } from '../session.js';
import { useReply } from '../use-reply.js';
import { EntryField } from './entry-field.js';

/** Far more than the most layouts that are kept would take. */
const LARGEST_FILE = 2 ** 24;

function LayoutRow({ layout: { name, length, fields, kind } }: { layout: SavedLayout }): VNode {
  const { attempt } = useSession();
  const [isDeleting, setDeleting] = useState(false);
  const about = [`${length} bytes`, kind, fields.map((field) => field.name ?? field.format ?? field.role).join(', ')];
  return (
    <li>
      <EntryField
        label={`Name of the layout ${name}`}
        isLabelShown={false}
        value={name}
        maxLength={LONGEST_NAME}
        onEnter={(to) => attempt(ask('renameLayout', { from: name, to }))}
      />
      <span class="muted">{about.filter(Boolean).join(' · ')}</span>
      <button
        type="button"
        class={isDeleting ? 'plain danger' : 'plain'}
        aria-label={`${isDeleting ? 'Delete for good' : 'Delete'}: ${name}`}
        onClick={() => (isDeleting ? attempt(ask('deleteLayout', { name })) : setDeleting(true))}
        onBlur={() => setDeleting(false)}
      >
        {isDeleting ? 'Delete for good' : 'Delete'}
      </button>
    </li>
  );
}

export function SavedLayouts(): VNode {
  const { attempt, isPrivate } = useSession();
  const { reply: layouts = [] } = useReply('layouts', {}, { version: useStoreVersion() });
  const [outcome, setOutcome] = useState('');

  async function importFrom(file: File): Promise<void> {
    setOutcome('');
    if (file.size > LARGEST_FILE) throw new Error('Nothing was imported: this file is too large to be layouts.');
    setOutcome(await ask('importLayouts', { text: await file.text(), isPrivate }));
  }
  const exportAll = async (): Promise<void> =>
    saveFile('float-lens-layouts.json', [await ask('exportLayouts', {})], 'application/json');

  return (
    <fieldset>
      <legend>Saved layouts</legend>
      {layouts.length > 0 ? (
        <ul class="saved-layouts">
          {layouts.map((layout) => (
            <LayoutRow key={layout.name} layout={layout} />
          ))}
        </ul>
      ) : (
        <p class="muted">None yet. “Save layout”, above a table, keeps one, and later messages are read by it.</p>
      )}
      <div class="actions">
        {layouts.length > 0 && (
          <button type="button" class="plain" onClick={() => attempt(exportAll())}>
            Export layouts
          </button>
        )}
        <FileButton label="Import layouts" look="plain" onFile={(file) => attempt(importFrom(file))} />
        <span role="status">{outcome}</span>
      </div>
    </fieldset>
  );
}
