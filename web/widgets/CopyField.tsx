import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './Icon';
import { copyText } from './transfer';

interface Props {
  label: string;
  text: string;
  action: string;
  /** Copies as soon as it is shown. */
  atOnce?: boolean;
}

/** A line of text with a button that copies it. Where the clipboard is refused, it selects it. */
export function CopyField({ label, text, action, atOnce = false }: Props) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; copied: boolean } | null>(null);

  const copy = async (): Promise<void> => {
    const copied = await copyText(text);
    setOutcome({ text, copied });
    if (!copied) field.current?.focus();
  };
  useLayoutEffect(() => {
    if (atOnce) copy();
  }, []);

  const copied = outcome?.text === text ? outcome.copied : undefined;
  return (
    <div class="keep-field">
      <div class="keep-label">
        <label for={id}>{label}</label>
        <span role="status" class={copied ? 'keep-done' : 'keep-problem'}>
          {copied === true && 'Copied'}
          {copied === false && 'The browser refused to copy. Copy the selected text.'}
        </span>
      </div>
      <div class="keep-row keep-copy">
        <input
          id={id}
          ref={field}
          value={text}
          readOnly
          onFocus={(event) => event.currentTarget.select()}
        />
        <button type="button" class={atOnce ? 'primary' : ''} onClick={copy}>
          <Icon name="copy" />
          {action}
        </button>
      </div>
    </div>
  );
}
