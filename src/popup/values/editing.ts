// Edits of the table's fields and values. Each waits for the one before, so that it sees its result.
import { useRef, useState } from 'preact/hooks';
import type { Choice } from '../../core/decode/choice.js';
import type { Draft, Place, Query, Request } from '../../messages/requests.js';
import { ask, queryOf } from '../ask.js';
import type { Picking } from '../decode/picking.js';
import { undoably } from '../decode/undo.js';
import { useSession } from '../session.js';
import { announce } from '../view.js';

type Chooser = (edited: Draft['choice']) => Draft['choice'];

export interface Editing {
  /** With `size`, so many bytes become one field. */
  editField: (place: Place, change: Request<'editField'>['change'], size?: number) => void;
  /** Without a choice, of the value that is shown. Resolves to whether it was taken. */
  rewrite: (change: Request<'rewrite'>['change'], choice?: Choice) => Promise<boolean>;
  saveLayout: (place: Place, name: string) => Promise<boolean>;
  /** Why the last edit was refused. */
  fault?: string;
  /** What the last edit did besides, such as renewing a checksum. */
  notes: string[];
}

/** `answered` are the draft's layouts when what is shown was asked for. The draft may be an edit ahead. */
export function useEditing(
  shown: Query | undefined,
  answered: Query['layouts'] | undefined,
  { picks }: Picking,
): Editing {
  const { draft, latest, change, isPrivate } = useSession();
  const last = useRef<Promise<unknown>>(Promise.resolve());
  const [outcome, setOutcome] = useState<{ fault?: string; notes: string[]; about?: unknown }>({ notes: [] });

  function inTurn(step: (query: Query, choiceAfter: Chooser) => Promise<string[]>): Promise<boolean> {
    // The user may have gone on to another row by the time that the edit is done, and then stays there.
    const picksBefore = picks.current;
    const choiceAfter: Chooser = (edited) => (picks.current === picksBefore ? edited : latest().choice);
    const done = last.current.then(async () => {
      const now = latest();
      if (!shown) return false;
      const layouts = now.layouts === answered ? shown.layouts : now.layouts;
      try {
        const notes = await step(queryOf({ ...now, choice: now.choice ?? shown.choice, layouts }), choiceAfter);
        setOutcome({ notes, about: latest().input });
        return true;
      } catch (error) {
        setOutcome({ fault: (error as Error).message, notes: [], about: now.input });
        return false;
      }
    });
    last.current = done;
    return done;
  }

  return {
    ...(outcome.about === draft.input ? outcome : { notes: [] }),
    editField: (place, asked, size) =>
      void inTurn(async (query, choiceAfter) => {
        const { layouts, choice } = await ask('editField', { query, place, size, change: asked });
        if (latest().input === query.input)
          change(undoably(latest(), 'edit', { layouts, choice: choiceAfter(choice), fixed: {} }));
        return [];
      }),
    rewrite: (asked, choice) =>
      inTurn(async (query, choiceAfter) => {
        const { text, notes, ...written } = await ask('rewrite', {
          query: choice ? { ...query, choice } : query,
          change: asked,
        });
        const changes = { input: { text }, choice: choiceAfter(written.choice), layouts: written.layouts };
        if (latest().input === query.input)
          change(undoably(latest(), 'value' in asked ? 'edit' : 'bit changes', changes));
        return notes;
      }),
    saveLayout: (place, name) =>
      inTurn(async (query) => {
        const { layouts, ...named } = await ask('nameLayout', { query, place, name });
        await ask('saveLayout', { ...named, isPrivate });
        change({ layouts, fixed: {} });
        announce('The layout is saved.');
        return [];
      }),
  };
}
