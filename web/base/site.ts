/** Where this copy of the page is, and what others can reach of it. */

import { SITE_META } from './single-file.mjs';

/** True in thalweg-offline.html. */
export const singleFile = import.meta.env.MODE === 'single-file';

/** The address that shared links begin with. Null if this copy knows none that others can open. */
export function shareBase(): string | null {
  if (/^https?:$/.test(location.protocol)) return location.href.replace(/[?#].*/, '');
  return document.querySelector<HTMLMetaElement>(`meta[name="${SITE_META}"]`)?.content || null;
}

/** The package's wheel, for pip or micropip. Null when there is no site to serve it. */
export function wheelUrl(): string | null {
  const base = shareBase();
  return base && new URL(import.meta.env.WHEEL, base).href;
}
