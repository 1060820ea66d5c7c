import type { ComponentChildren, VNode } from 'preact';
import type { Inspection, Neighbour } from '../../core/explain/inspect.js';
import type { Phrase } from '../../core/explain/working.js';
import { CopyButton } from '../controls/copy-button.js';
import { Copyable } from '../controls/copyable.js';

interface Props {
  inspection: Inspection;
  scaling?: string;
  reasons?: string[];
  onStep?: (bits: string) => void;
}

const coloured = (phrases: Phrase[]): ComponentChildren[] =>
  phrases.map(({ text, role }, index) =>
    role ? (
      <b key={index} class={`term ${role}`}>
        {text}
      </b>
    ) : (
      text
    ),
  );

const Fact = ({ name, children }: { name: string; children: ComponentChildren }): VNode => (
  <div>
    <dt>{name}</dt>
    <dd>{children}</dd>
  </div>
);

function Step({ name, to, onStep }: { name: string; to?: Neighbour; onStep: Props['onStep'] }): VNode | null {
  if (!to || !onStep) return null;
  return (
    <Fact name={name}>
      <button
        type="button"
        class="link"
        aria-label={`Step to the ${name.toLowerCase()} code, ${to.value}`}
        onClick={() => onStep(to.bits)}
      >
        <code>{to.value}</code>
      </button>{' '}
      {to.gap && <span class="muted">a gap of {to.gap}</span>}
      <CopyButton label={`Copy the ${name.toLowerCase()} number`} text={to.value} />
    </Fact>
  );
}

export function Working({ inspection, scaling, reasons, onStep }: Props): VNode {
  const { steps, formulas, agreement, exact, value, hexFloat, payload, previous, next } = inspection;
  return (
    <>
      <dl class="facts">
        {steps.map(({ label, phrases }) => (
          <Fact key={label} name={label}>
            {coloured(phrases)}
          </Fact>
        ))}
        {scaling && <Fact name="Scale">The value is this number {scaling}.</Fact>}
      </dl>
      {formulas.length > 0 && (
        <dl class="formulas">
          {formulas.map(({ label, phrases }) => (
            <Fact key={label} name={label}>
              <code>{coloured(phrases)}</code>
            </Fact>
          ))}
        </dl>
      )}
      {agreement && <p class="muted">{agreement}</p>}
      <dl class="facts">
        {reasons && <Fact name="Evidence">{reasons.join('; ')}</Fact>}
        <Fact name="Class">
          {inspection.class}
          {payload && `, payload ${payload}`}
        </Fact>
        <Fact name="Shortest">
          <Copyable text={value} what="the shortest decimal" />
        </Fact>
        <Fact name="Exact">
          <Copyable text={exact} what="the exact decimal" />
        </Fact>
        {hexFloat && (
          <Fact name="C hex float">
            <Copyable text={hexFloat} what="the C hex float" />
          </Fact>
        )}
        <Step name="Previous" to={previous} onStep={onStep} />
        <Step name="Next" to={next} onStep={onStep} />
      </dl>
    </>
  );
}
