import type { ComponentChildren } from 'preact';
import { useErrorBoundary } from 'preact/hooks';

/** Keeps a fault in one part from taking the rest of the page with it. */
export function Guard({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary((caught) => console.error(caught));
  if (!error) return <>{children}</>;
  return (
    <div class="empty" role="alert">
      <p>This part of the page could not be shown. {String(error)}</p>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}
