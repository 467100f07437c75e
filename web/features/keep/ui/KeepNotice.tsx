import { useState } from 'preact/hooks';
import { IconButton } from '../../../widgets/Icon';
import { type Trouble, trouble } from '../browserStore';
import { downloadProblem } from '../named';
import { type Notice, notice } from '../notice';

export const TROUBLES: Record<Trouble, string> = {
  full: 'This browser’s storage is full, so your work is not being kept. Delete some problems under Open, or download this one.',
  blocked:
    'This browser blocks storage, so your work is lost when the tab closes. Download it, or share a link.',
  'long-table': 'This table is too long for the browser to keep. Download the problem as a file.',
};

function Bar({ tone, text, action, onDismiss }: Notice & { onDismiss: () => void }) {
  return (
    <div class={`keep-notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      <p>
        {text}{' '}
        {action && (
          <button type="button" class="link" onClick={action.act}>
            {action.label}
          </button>
        )}
      </p>
      <IconButton icon="close" label="Dismiss" onClick={onDismiss} />
    </div>
  );
}

export function KeepNotice() {
  const [dismissed, setDismissed] = useState<Trouble | null>(null);
  const dismissNotice = (): void => {
    notice.value = null;
  };
  return (
    <div class="keep-notices" aria-live="polite">
      {notice.value && <Bar {...notice.value} onDismiss={dismissNotice} />}
      {trouble.value && trouble.value !== dismissed && (
        <Bar
          tone="bad"
          text={TROUBLES[trouble.value]}
          action={{ label: 'Download file', act: downloadProblem }}
          onDismiss={() => setDismissed(trouble.value)}
        />
      )}
    </div>
  );
}
