import { methods } from '../../engine';
import type { MethodInfo } from '../../engine/protocol';

const GROUPS: Record<MethodInfo['group'], string> = {
  automatic: 'Just the answer',
  direct: 'Without derivatives',
  gradient: 'With derivatives',
  interval: 'One variable, on an interval',
};

/** The `<option>`s of a method picker. */
export function MethodOptions({ disabled }: { disabled: (method: MethodInfo) => boolean }) {
  return (
    <>
      {Object.entries(GROUPS).map(([group, label]) => (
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
