import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { TaskState } from './useTask';

interface Props {
  title: string;
  state: TaskState;
  /** Why its buttons are off. */
  obstacle: string | null;
  children: ComponentChildren;
}

function Uncopied({ text }: { text: string }) {
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    area.current?.focus();
    area.current?.select();
  }, [text]);
  return <textarea ref={area} aria-label="Text to copy" rows={4} value={text} readOnly />;
}

/** A part of the dialog, which says beside its heading how its last export went. */
export function Section({ title, state, obstacle, children }: Props) {
  const { progress, done, failure, uncopied } = state;
  return (
    <section class="export-section">
      <div class="keep-label">
        <h3>{title}</h3>
        {progress !== undefined && <progress aria-label="Exporting" value={progress} />}
        <span role="status" class={done ? 'keep-done' : 'keep-problem'}>
          {done ?? failure}
          {uncopied && 'The browser refused to copy. Copy the selected text.'}
        </span>
      </div>
      {children}
      {obstacle && <p class="export-obstacle">{obstacle}</p>}
      {uncopied && <Uncopied text={uncopied} />}
    </section>
  );
}
