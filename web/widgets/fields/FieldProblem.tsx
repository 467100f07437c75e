import type { InputProblem } from '../../engine/protocol';

export interface Remedy {
  label: string;
  apply: () => void;
}

interface Props {
  /** The field's id. */
  of: string;
  error: InputProblem;
  /** The error is about an earlier text, so its fix no longer holds. */
  stale?: boolean;
  onInput: (text: string) => void;
  /** Offered when the engine has no mended text to suggest. */
  remedy?: Remedy;
}

const LONGEST_SUGGESTION_SHOWN = 80;

/** What is wrong with a field, and the fix in one click. */
export function FieldProblem({
  of,
  error: { message, suggestion },
  stale,
  onInput,
  remedy,
}: Props) {
  const fix =
    suggestion === null ? remedy : { label: 'Apply the fix', apply: () => onInput(suggestion) };
  const mend = () => {
    if (!stale) fix?.apply();
    document.getElementById(of)?.focus();
  };
  return (
    <div class="problem">
      <p id={`${of}-problem`} role="alert">
        {message}
      </p>
      {fix && (
        <button type="button" onClick={mend}>
          {suggestion && suggestion.length <= LONGEST_SUGGESTION_SHOWN ? (
            <span>
              Change to <code>{suggestion}</code>
            </span>
          ) : (
            fix.label
          )}
        </button>
      )}
    </div>
  );
}
