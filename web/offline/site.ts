/** Where this copy of the page is, and what others can reach of it. */

/** True in thalweg-offline.html. */
export const singleFile = false;

/** The address that shared links begin with. Null if this copy knows none that others can open. */
export function shareBase(): string | null {
  return location.href.replace(/[?#].*/, '');
}

/** The package's wheel, for pip or micropip. Null when there is no site to serve it. */
export function wheelUrl(): string | null {
  const base = shareBase();
  return base && new URL('thalweg-1.0.0-py3-none-any.whl', base).href;
}
