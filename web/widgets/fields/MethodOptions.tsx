import { methods } from '../../engine';
import type { MethodInfo } from '../../engine/protocol';
import { findMethod } from '../../state/methods';
import { task } from '../../state/store';

const GROUPS: Record<MethodInfo['group'], string> = {
  automatic: 'Just the answer',
  direct: 'Without derivatives',
  gradient: 'With derivatives',
  interval: 'One variable, on an interval',
  constrained: 'With constraints',
  proving: 'With a proof',
  fitting: 'Least squares',
};

interface Props {
  disabled: (method: MethodInfo) => boolean;
  /** Listed even if its group is not for this task. */
  chosen?: string;
}

/** The `<option>`s of a method picker. */
export function MethodOptions({ disabled, chosen }: Props) {
  const isFit = task.value === 'fit' || (chosen && findMethod(chosen)?.group === 'fitting');
  const groups = Object.entries(GROUPS).filter(([group]) => group !== 'fitting' || isFit);
  return (
    <>
      {groups.map(([group, label]) => (
        <optgroup key={group} label={label}>
          {methods
            .filter((method) => method.group === group)
            .map((method) => (
              <option key={method.name} value={method.name} disabled={disabled(method)}>
                {method.title}
              </option>
            ))}
        </optgroup>
      ))}
    </>
  );
}
