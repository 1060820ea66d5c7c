import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Draft } from '../../messages/requests.js';
import type { ExampleRow } from '../../messages/rule-view.js';
import { Icon } from '../controls/icon.js';
import { undoably } from '../decode/undo.js';
import { useSession } from '../session.js';

type Example = NonNullable<Draft['examples']>[number];

/** Further rows are shown on request, or if the rule misses them. */
const FIRST_ROWS = 6;

/** One that is still being typed is not searched. */
export const isComplete = ({ bytes, value }: Example): boolean => /\S/.test(bytes) && /\d/.test(value);

interface Props {
  solved: ExampleRow[];
  /** The one of `solved` whose bits are shown. */
  row?: number;
  onRow: (row: number) => void;
}

/** The examples as they were read, beside what the rule gives. Each can be edited or dropped. */
export function ExampleTable({ solved, row, onRow }: Props): VNode {
  const { draft, latest, change, hex } = useSession();
  const [showsAll, setShowsAll] = useState(false);
  const body = useRef<HTMLTableSectionElement>(null);
  const examples: Example[] =
    draft.examples ?? solved.map(({ bytes, value, unit }) => ({ bytes: hex(bytes), value, ...(unit && { unit }) }));
  const complete = examples.filter(isComplete);

  /** Typing is one step to undo, and each dropped row another. */
  function set(changed: Example[], isStep = draft.examples === null): void {
    const changes = { examples: changed, task: 'rule' as const };
    change(isStep ? undoably(latest(), 'edit', changes) : changes);
  }
  const focusOn = (selector: string): number =>
    requestAnimationFrame(() => body.current?.querySelector<HTMLElement>(selector)?.focus());

  function add(): void {
    setShowsAll(true);
    set([...examples, { bytes: '', value: '' }]);
    focusOn('tr:last-child input');
  }

  function drop(at: number): void {
    set(examples.toSpliced(at, 1), true);
    if (at === examples.length - 1) focusOn('tr:last-child button');
  }

  const rows = examples
    .map((example, at) => ({ example, at, place: complete.indexOf(example) }))
    .filter(
      ({ at, place }) => showsAll || examples.length <= FIRST_ROWS + 2 || at < FIRST_ROWS || solved[place]?.isMissed,
    );
  return (
    <div class="example-table">
      <table aria-label="Examples">
        <thead>
          <tr>
            <th>Bytes</th>
            <th>Known value</th>
            <th>Rule gives</th>
            <th>
              <span class="unseen">Drop</span>
            </th>
          </tr>
        </thead>
        <tbody ref={body}>
          {rows.map(({ example, at, place }) => (
            <tr key={at} class={place === row ? 'is-current' : ''} onFocusIn={() => place < 0 || onRow(place)}>
              {(['bytes', 'value'] as const).map((key) => (
                <td key={key}>
                  <input
                    type="text"
                    aria-label={`${key === 'bytes' ? 'Hex' : 'Value'} of example ${at + 1}`}
                    value={example[key]}
                    placeholder={key === 'bytes' ? 'hex' : 'value'}
                    spellcheck={false}
                    autocomplete="off"
                    onInput={({ currentTarget }) => set(examples.with(at, { ...example, [key]: currentTarget.value }))}
                  />
                </td>
              ))}
              <td>
                {solved[place]?.isMissed && <span class="tag unsure">differs</span>}{' '}
                <code>{solved[place]?.fitted}</code>
              </td>
              <td>
                <button
                  type="button"
                  class="quiet icon"
                  aria-label={`Drop example ${at + 1}`}
                  title="Drop"
                  onClick={() => drop(at)}
                >
                  <Icon name="close" />
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div class="actions">
        <button type="button" class="link" onClick={add}>
          Add an example
        </button>
        {rows.length < examples.length && (
          <button type="button" class="link" onClick={() => setShowsAll(true)}>
            Show all {examples.length}
          </button>
        )}
      </div>
    </div>
  );
}
