import { useId, useRef } from 'preact/hooks';
import type { InputProblem } from '../../engine/protocol';

export interface Remedy {
  label: string;
  apply: () => void;
}

export interface TextFieldProps {
  label: string;
  value: string;
  onInput: (text: string) => void;
  placeholder?: string;
  help?: string;
  error?: InputProblem;
  /** The error is about an earlier text, so its place and its fix no longer hold. */
  stale?: boolean;
  /** Offered when the engine has no mended text to suggest. */
  remedy?: Remedy;
  multiline?: boolean;
  class?: string;
  onFocus?: () => void;
}

const LONGEST_SUGGESTION_SHOWN = 80;

/**
 * A field that grows with its text and underlines a mistake. An invisible copy of the text lies
 * under the textarea, gives it its height and carries the mark.
 */
export function TextField(props: TextFieldProps) {
  const { label, value, onInput, error, stale, remedy, multiline } = props;
  const id = useId();
  const input = useRef<HTMLTextAreaElement>(null);
  const span = stale ? null : error?.span;
  const suggestion = error?.suggestion ?? null;

  const mend = (apply: () => void) => () => {
    if (!stale) apply();
    input.current?.focus();
  };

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
          ref={input}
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
        <div class="problem">
          <p id={`${id}-problem`} role="alert">
            {error.message}
          </p>
          {suggestion !== null ? (
            <button type="button" onClick={mend(() => onInput(suggestion))}>
              {suggestion && suggestion.length <= LONGEST_SUGGESTION_SHOWN ? (
                <span>
                  Change to <code>{suggestion}</code>
                </span>
              ) : (
                'Apply the fix'
              )}
            </button>
          ) : (
            remedy && (
              <button type="button" onClick={mend(remedy.apply)}>
                {remedy.label}
              </button>
            )
          )}
        </div>
      )}
    </div>
  );
}
