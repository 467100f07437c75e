import { useState } from 'preact/hooks';

interface Props {
  label: string;
  help: string;
  value: number;
  most: number;
  onInput: (count: number) => void;
}

/** A whole number from 1 to `most`. Anything else is left alone while it is being typed. */
export function CountField({ label, help, value, most, onInput }: Props) {
  const [draft, setDraft] = useState<string>();
  return (
    <label class="count-field" title={help}>
      {label}
      <input
        type="number"
        min={1}
        max={most}
        required
        value={draft ?? value}
        aria-description={help}
        onBlur={() => setDraft(undefined)}
        onInput={({ currentTarget: input }) => {
          setDraft(input.value);
          if (input.validity.valid) onInput(input.valueAsNumber);
        }}
      />
    </label>
  );
}
