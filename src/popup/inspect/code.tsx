import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_LANGUAGE } from '../../messages/opening.js';
import type { Query } from '../../messages/requests.js';
import { CopyButton } from '../controls/copy-button.js';
import { Select } from '../controls/fields.js';
import { useSession } from '../session.js';
import { type Outcome, useReply } from '../use-reply.js';

export function LanguageSelect({ label, isModbus = false }: { label: string; isModbus?: boolean }): VNode {
  const { settings, changeSettings } = useSession();
  const { reply = [] } = useReply('languages', {});
  const comesFirst = (group: string): number => Number(isModbus && group === 'Modbus programs');
  const groups = [...Map.groupBy(reply, ({ group }) => group)].sort(
    ([left], [right]) => comesFirst(right) - comesFirst(left),
  );
  return (
    <label class="inline-field">
      <span>{label}</span>
      <select
        aria-label={label}
        disabled={reply.length === 0}
        value={
          reply.length === 0 || reply.some(({ id }) => id === settings.language) ? settings.language : DEFAULT_LANGUAGE
        }
        onChange={({ currentTarget }) => changeSettings({ language: currentTarget.value })}
      >
        {reply.length === 0 && <option value={settings.language}>…</option>}
        {groups.map(([group, members]) => (
          <optgroup key={group} label={group}>
            {members.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </label>
  );
}

interface ListingProps {
  code: Pick<Outcome<'code'>, 'reply' | 'fault'>;
  isModbus?: boolean;
  /** Further controls. */
  children?: ComponentChildren;
}

export function Listing({ code: { reply, fault }, isModbus, children }: ListingProps): VNode {
  return (
    <>
      <div class="actions">
        <LanguageSelect label="Language" isModbus={isModbus} />
        {children}
        {reply && <CopyButton label="Copy program" text={reply.program} look="plain" />}
        {reply && reply.decoder !== reply.program && (
          <CopyButton label="Copy the decoder alone" text={reply.decoder} look="plain" />
        )}
      </div>
      {(fault ?? reply?.limit) && <p>{fault?.message ?? reply?.limit}</p>}
      {reply && <pre>{reply.program}</pre>}
    </>
  );
}

export function Code({
  query,
  isModbus,
  hasSeveral,
}: {
  query: Query;
  isModbus?: boolean;
  hasSeveral?: boolean;
}): VNode {
  const { language } = useSession().settings;
  const [scope, setScope] = useState<'all' | 'one'>('all');
  const code = useReply('code', { query, language, isWhole: Boolean(hasSeveral) && scope === 'all' });
  return (
    <Listing code={code} isModbus={isModbus}>
      {hasSeveral && (
        <Select
          isInline
          label="Read"
          value={scope}
          options={[
            ['all', 'all values'],
            ['one', 'this value'],
          ]}
          onChange={setScope}
        />
      )}
    </Listing>
  );
}
