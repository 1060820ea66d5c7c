import type { ComponentChildren, VNode } from 'preact';
import { CopyButton } from '../controls/copy-button.js';
import { useSession } from '../session.js';

interface Props {
  lead: 'value' | 'hex';
  value: string;
  hex: string;
  name: string[];
  takesFocus: boolean;
  /** It is the chosen row of a table that leads. */
  isSmall?: boolean;
  /** The verdict, and its reason. */
  children: ComponentChildren;
}

/** Sixty-four bytes. The buttons copy all. */
const LONGEST_SHOWN = 191;

/** The answer, and the buttons that copy it. */
export function Headline({ lead, value, hex, name, takesFocus, isSmall, children }: Props): VNode {
  const { isOld, origins, draft } = useSession();
  const text = lead === 'value' ? value : hex;
  return (
    <section class={`headline ${isSmall ? 'is-small' : ''}`} aria-label="Answer">
      {isOld && !origins[draft.tab] && <h2>Earlier result, not from this selection</h2>}
      <div class="lead">
        {/* The attribute lets the benchmark see when this is painted. */}
        <p
          {...{ elementtiming: 'answer' }}
          class={`answer ${text.length > 18 ? 'is-long' : ''} ${text.length > 26 ? 'is-very-long' : ''}`}
        >
          {text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)} …` : text}
        </p>
        {(lead === 'value' ? ['value', 'hex'] : ['hex', 'value']).map((what) => (
          <CopyButton
            key={what}
            label={`Copy ${what}`}
            text={what === 'value' ? value : hex}
            look={what === lead && !isSmall ? 'primary' : 'plain'}
            takesFocus={takesFocus && what === lead}
          />
        ))}
      </div>
      <p class="reading">{name.join(' · ')}</p>
      <p class="verdict">{children}</p>
    </section>
  );
}
