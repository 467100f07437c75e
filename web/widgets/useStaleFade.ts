import { useEffect, useState } from 'preact/hooks';

/** True once `condition` has held for `ms`. */
export function useLasting(condition: boolean, ms: number): boolean {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    setLasting(false);
    if (!condition) return;
    const timer = setTimeout(() => setLasting(true), ms);
    return () => clearTimeout(timer);
  }, [condition, ms]);
  return condition && lasting;
}

/**
 * Attributes for what may be out of date. It fades only after a moment, so that a quick answer
 * replaces it without a blink. A delayed CSS transition would repaint it at every move of a drag.
 */
export function useStaleFade(stale: boolean) {
  return { 'aria-busy': stale, 'data-faded': useLasting(stale, 120) ? '' : undefined };
}
