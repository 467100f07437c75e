import { signal } from '@preact/signals';
import type { ComponentType } from 'preact';

export function NotFetched() {
  return (
    <p class="problem" role="alert">
      This part could not be fetched. Check the connection and reload the page.
    </p>
  );
}

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  const loaded = signal<ComponentType<Props> | 'failed' | null>(null);
  let asked = false;

  return function Lazy(props: Props) {
    if (!asked)
      load()
        .catch(() => 'failed' as const)
        .then((result) => {
          loaded.value = result;
        });
    asked = true;
    const Loaded = loaded.value;
    return Loaded === 'failed' ? <NotFetched /> : Loaded && <Loaded {...props} />;
  };
}
