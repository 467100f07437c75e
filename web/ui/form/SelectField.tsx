import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import type { InputProblem } from '../../engine/protocol';

interface Props {
  label: string;
  value: string;
  onInput: (value: string) => void;
  help?: string;
  error?: InputProblem;
  onFocus?: () => void;
  children: ComponentChildren;
}

export function SelectField({ label, value, onInput, help, error, onFocus, children }: Props) {
  const id = useId();
  return (
    <div class="field">
      <label for={id} title={help}>
        {label}
      </label>
      <select
        id={id}
        value={value}
        aria-invalid={!!error}
        aria-description={help}
        aria-describedby={error && `${id}-problem`}
        onFocus={onFocus}
        onChange={(event) => onInput(event.currentTarget.value)}
      >
        {children}
      </select>
      {error && (
        <p id={`${id}-problem`} class="problem" role="alert">
          {error.message}
        </p>
      )}
    </div>
  );
}
