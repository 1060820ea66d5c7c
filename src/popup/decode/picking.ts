import { useRef, useState } from 'preact/hooks';
import type { DecodeView, Located } from '../../messages/decode-view.js';
import type { Spot } from '../../messages/parts-view.js';
import type { Query } from '../../messages/requests.js';
import { ask, keyOf } from '../ask.js';
import { useSession } from '../session.js';
import { undoably } from './undo.js';

export type Account = NonNullable<DecodeView['account']>;

/** Which part the user is at. The text and the tables both show it, and both change it. */
export interface Picking {
  spot?: Spot;
  /** Under the pointer. */
  lit?: Spot;
  /** Bytes that are selected in the text. */
  dragged?: Required<Located>;
  /** How often the user has picked a value. */
  picks: { readonly current: number };
  pick: (spot: Spot) => void;
  light: (spot: Spot | undefined) => void;
  /** Follows the caret or the selection in the text. */
  follow: (start: number, end: number) => void;
}

export const isSameSpot = (left: Spot | undefined, right: Spot | undefined): boolean =>
  left !== undefined && left.part === right?.part && left.member === right.member;

export function usePicking(query: Query | undefined, account: Account | undefined): Picking {
  const { change, latest, attempt } = useSession();
  // The parts are numbered anew when anything but the choice changes.
  const key = keyOf(query && { ...query, choice: account?.parts.length });
  const choiceKey = (): string => JSON.stringify(latest().choice);
  // Known before the worker answers, and for parts that are no number and so cannot be a choice.
  const [own, setOwn] = useState<{ key: string; spot: Spot; choice: string }>();
  const [dragged, setDragged] = useState<{ key: string; located: Required<Located> }>();
  const [lit, setLit] = useState<Spot>();
  const picks = useRef(0);

  function pick(spot: Spot): void {
    const part = account?.parts[spot.part];
    if (!account || !part) return;
    const choice = part.choice && { ...part.choice, index: spot.member };
    const { adopted: layouts } = account;
    // Parts that were arranged around a picked reading would be gone with it.
    if (choice && layouts && spot.part !== account.spot.part) change(undoably(latest(), 'edit', { choice, layouts }));
    else if (choice) change({ choice });
    if (choice) picks.current++;
    setOwn({ key, spot, choice: choiceKey() });
    setDragged(undefined);
  }

  async function follow(start: number, end: number): Promise<void> {
    if (!query || query.input !== latest().input) return;
    const located = start < end || account?.hasSeveral ? await ask('locate', { query, start, end }) : null;
    if (query.input !== latest().input) return;
    const { spot, bytes } = located ?? {};
    if (spot && !bytes && !isSameSpot(spot, current)) pick(spot);
    else setDragged(spot && bytes && { key, located: { spot, bytes } });
  }

  const current = own?.key === key && own.choice === choiceKey() ? own.spot : account?.spot;
  return {
    spot: current,
    lit,
    dragged: dragged?.key === key ? dragged.located : undefined,
    picks,
    pick,
    light: (spot) => isSameSpot(spot, lit) || setLit(spot),
    follow: (start, end) => attempt(follow(start, end)),
  };
}
