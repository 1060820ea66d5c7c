import type { VNode } from 'preact';
import type { DecodeView } from '../../background/views/decode-view.js';
import { Select } from '../controls/fields.js';
import { openFile } from '../files.js';
import { useSession } from '../session.js';
import { VIEW } from '../view.js';

/** Under the input: how the text was read, and the ways back from what the user has changed. */
export function InputLine({ view }: { view?: DecodeView }): VNode {
  const session = useSession();
  const { draft, change, attempt } = session;
  const { original } = draft;
  const scans = view?.reading?.scans ?? [];
  const current = scans.find(({ isCurrent }) => isCurrent);
  const fixed = Object.entries(draft.fixed).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return typeof value === 'number' ? `${name} ${value}` : value;
  });

  // In place of the rest, so that a half-typed hint moves nothing.
  if (view?.hintFault) {
    return (
      <div class="input-line">
        <span class="fault" role="alert" title={view.hintFault}>
          {view.hintFault}
        </span>
      </div>
    );
  }
  return (
    <div class="input-line">
      {current &&
        (scans.length > 1 ? (
          <Select
            isInline
            label="Read as"
            value={current.name}
            options={scans.map(({ name }) => [name, name])}
            onChange={(picked) => change({ choice: scans.find(({ name }) => name === picked)?.choice })}
          />
        ) : (
          <span>Read as {current.name}</span>
        ))}
      {fixed.length > 0 && (
        <span>
          Fixed: {fixed.join(', ')}{' '}
          <button type="button" class="link" onClick={() => change({ fixed: {}, choice: null })}>
            Release
          </button>
        </span>
      )}
      {original && (
        <button type="button" class="link" onClick={() => change({ input: original, original: null, choice: null })}>
          Undo bit changes
        </button>
      )}
      {VIEW === 'tab' && (
        <label class="file link">
          Open or drop a file
          <input
            type="file"
            class="unseen"
            onChange={({ currentTarget: { files } }) => files?.[0] && attempt(openFile(files[0], session))}
          />
        </label>
      )}
    </div>
  );
}
