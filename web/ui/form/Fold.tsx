import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  summary: string;
  /** Opens it on becoming true. Only the user closes it, so a field never vanishes mid-edit. */
  wanted: boolean;
  children: ComponentChildren;
}

export function Fold({ summary, wanted, children }: Props) {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (wanted && details.current) details.current.open = true;
  }, [wanted]);
  return (
    <details ref={details}>
      <summary>{summary}</summary>
      <div class="fields">{children}</div>
    </details>
  );
}
