import { useId } from 'preact/hooks';
import type { InputProblem } from '../../engine/protocol';

import { FieldProblem, type Remedy } from './FieldProblem';

interface Props {
  label: string;
  value: string;
  onInput: (text: string) => void;
  placeholder?: string;
  help?: string;
  error?: InputProblem;
  /** The error is about an earlier text, so its place and its fix no longer hold. */
  stale?: boolean;

  remedy?: Remedy;
  multiline?: boolean;
  class?: string;
  onFocus?: () => void;
}

/**
 * A field that grows with its text and underlines a mistake. An invisible copy of the text lies
 * under the textarea, gives it its height and carries the mark.
 */
export function TextField(props: Props) {
  const { label, value, onInput, error, stale, remedy, multiline } = props;
  const id = useId();

  const span = stale ? null : error?.span;

  return (
    <div class={`field ${props.class ?? ''}`}>
      <label for={id} title={props.help}>
        {label}
      </label>
      <div class="text-box" data-invalid={error ? '' : undefined}>
        <div class="text-copy" aria-hidden="true">
          {span ? (
            <>
              {value.slice(0, span[0])}
              <mark>{value.slice(span[0], span[1])}</mark>
              {value.slice(span[1])}
            </>
          ) : (
            value
          )}{' '}
        </div>
        <textarea
          id={id}
          rows={1}
          value={value}
          placeholder={props.placeholder}
          spellcheck={false}
          autocomplete="off"
          autocapitalize="off"
          autocorrect="off"
          aria-invalid={!!error}
          aria-description={props.help}
          aria-describedby={error && `${id}-problem`}
          onInput={(event) => onInput(event.currentTarget.value)}
          onFocus={props.onFocus}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && !multiline && !event.shiftKey) event.preventDefault();
          }}
        />
      </div>
      {error && (
        <FieldProblem of={id} error={error} stale={stale} remedy={remedy} onInput={onInput} />
      )}
    </div>
  );
}
