import type { VNode } from 'preact';
import type { PlacedLayout } from '../../core/layouts/placed.js';
import type { DecodeView } from '../../messages/decode-view.js';
import { useHeld } from '../decode/bit-editing.js';
import { undoably } from '../decode/undo.js';
import { useSession } from '../session.js';

/** Says which saved layouts read these bytes, and offers the others that fit. */
export function LayoutsInUse({ view, isStill }: { view: DecodeView; isStill: boolean }): VNode | null {
  const { change, latest } = useSession();
  const { layouts = [], offers = [] } = useHeld(view, isStill);
  const named = layouts.filter(({ name }) => name);
  const use = (used: PlacedLayout[]): void =>
    change(undoably(latest(), 'edit', { layouts: used, choice: null, fixed: {} }));
  if (named.length + offers.length === 0) return null;

  return (
    <ul class="layouts-in-use">
      {named.map((layout, index) => (
        <li key={index}>
          Read with your layout <b>{layout.name}</b>.{' '}
          <button type="button" class="link" onClick={() => use(layouts.filter((other) => other !== layout))}>
            Read without it
          </button>
        </li>
      ))}
      {offers.map((offer) => (
        <li key={offer.name}>
          Your layout <b>{offer.name}</b> fits these bytes.{' '}
          <button
            type="button"
            class="link"
            aria-label={`Use ${offer.name}`}
            onClick={() => use([...layouts.filter(({ stream }) => stream !== offer.stream), offer])}
          >
            Use it
          </button>
        </li>
      ))}
    </ul>
  );
}
