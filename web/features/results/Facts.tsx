import type { ComponentChildren } from 'preact';
import { Unbroken } from '../../widgets/Unbroken';

/** One without a value is left out. */
export type Fact = [name: string, value: ComponentChildren];

export function Facts({ facts, class: kind }: { facts: Fact[]; class: string }) {
  return (
    <dl class={kind}>
      {facts
        .filter(([, value]) => value)
        .map(([name, value], index) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{typeof value === 'string' ? <Unbroken text={value} /> : value}</dd>
          </div>
        ))}
    </dl>
  );
}
