import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Alternative, ReadingView } from '../../messages/decode-view.js';
import type { Query } from '../../messages/requests.js';
import { ask } from '../ask.js';
import { CopyButton } from '../controls/copy-button.js';
import { Badge, Notes } from '../controls/messages.js';
import { OptionTable } from '../controls/option-table.js';
import { BitStrip } from '../inspect/bit-strip.js';
import { ByteForms } from '../inspect/byte-forms.js';
import { Code } from '../inspect/code.js';
import { Headline } from '../inspect/headline.js';
import { Panels } from '../inspect/panels.js';
import { Working } from '../inspect/working.js';
import { useSession } from '../session.js';
import type { Editing } from '../values/editing.js';
import { useHeld, useStillness } from './bit-editing.js';
import { Others } from './others.js';
import { undoably } from './undo.js';

interface Props {
  reading: ReadingView;
  notes: string[];
  warnings: string[];
  query: Query;
  hasSeveral: boolean;
  takesFocus: boolean;
  /** Bits are being edited. */
  isStill: boolean;
  editing: Editing;
  /** The tables. Several values lead with them, and one has its own on request. */
  children: ComponentChildren;
}

function Frame({ name, parts }: NonNullable<ReadingView['frame']>): VNode {
  const { hex } = useSession();
  return (
    <dl class="frame" aria-label={name}>
      {parts.map(({ label, bytes, isData }, index) => (
        <div key={index} class={isData ? 'is-data' : ''}>
          <dt>{label}</dt>
          <dd>{hex(bytes)}</dd>
        </div>
      ))}
    </dl>
  );
}

const Rival = ({ lead, to, onPick }: { lead: string; to?: Alternative; onPick: (to: Alternative) => void }): VNode => (
  <button type="button" class="rival" disabled={!to} onClick={() => to && onPick(to)}>
    <span>{lead}</span> <code>{to?.value}</code> <span>{to?.name}</span>
  </button>
);

export function Reading({
  reading,
  notes,
  warnings,
  query,
  hasSeveral,
  takesFocus,
  isStill,
  editing,
  children,
}: Props): VNode {
  const { change, latest, hex, settings } = useSession();
  const { rewrite, fault, notes: done } = editing;
  const [isEditing, setEditing] = useState(false);
  const { value, name, bytes, verdict, why, reasons, inspection, rival, runs, frame, choice, asFloat } = reading;
  // Among several values another reading rearranges the rest, so that can be undone.
  const pick = (row: Pick<ReadingView, 'choice'>): void =>
    change(hasSeveral ? undoably(latest(), 'edit', { choice: row.choice }) : { choice: row.choice });
  useStillness(isStill);
  const held = useHeld(reading, isStill);
  const { orders } = asFloat ?? reading;
  const cautions = <Notes notes={useHeld(warnings, isStill)} areWarnings />;
  const messages = (
    <>
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
      <Notes notes={isStill ? [] : done} />
    </>
  );

  return (
    <>
      {hasSeveral && cautions}
      {hasSeveral && children}
      {hasSeveral && messages}
      <Headline
        lead="value"
        value={value}
        hex={hex(bytes)}
        name={name}
        takesFocus={takesFocus && !hasSeveral}
        isSmall={hasSeveral}
      >
        <Badge verdict={verdict} /> {(!hasSeveral || verdict !== 'unsure') && why}{' '}
        {!hasSeveral && (
          <button type="button" class="link edit" aria-expanded={isEditing} onClick={() => setEditing(!isEditing)}>
            Edit
          </button>
        )}
      </Headline>
      {held.rival && <Rival lead={verdict === 'chosen' ? 'Likeliest' : 'Or'} to={rival} onPick={pick} />}
      {!hasSeveral && isEditing && children}
      {!hasSeveral && messages}
      {!hasSeveral && cautions}
      {asFloat && (
        <p class="as-float">
          Unlikely, but as {asFloat.name} it is <code>{asFloat.value}</code>
        </p>
      )}
      <BitStrip
        fields={(asFloat ?? reading).inspection.fields}
        onFlip={asFloat ? undefined : (flip) => rewrite({ flip })}
      />
      {orders.length > 1 && (
        <OptionTable
          label="Byte orders"
          headings={['If the order is', 'High byte first', 'Value']}
          rows={orders}
          onPick={pick}
        />
      )}
      {frame && <Frame {...frame} />}
      {runs.some(({ isCurrent }) => !isCurrent) && (
        <>
          <h2>Elsewhere in the text</h2>
          <OptionTable label="Elsewhere in the text" rows={runs} onPick={pick} />
        </>
      )}
      <Notes notes={isStill ? [...done, ...notes] : notes} />
      <Panels
        panels={[
          [
            'working',
            'How it works out',
            <Working
              inspection={inspection}
              reasons={reasons}
              scaling={reading.scaling}
              onStep={(bits) => rewrite({ bits })}
            />,
          ],
          ['others', 'Other formats', <Others query={query} />],
          ['code', 'Code', <Code query={query} isModbus={reading.isModbus} hasSeveral={hasSeveral} />],
          [
            'bytes',
            'Copy bytes as',
            <ByteForms inspection={inspection} orders={reading.orderChoices} order={choice.field.order ?? 'big'} />,
          ],
        ]}
      >
        <CopyButton
          label="Copy as answer"
          look="plain"
          text={() =>
            ask('forumReply', { query, language: settings.language, isLowerCase: settings.hexCase === 'lower' })
          }
        />
      </Panels>
    </>
  );
}
