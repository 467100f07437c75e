/** Made at build time by scripts/build/recordings-plugin.mjs. */
declare module 'virtual:python/recordings' {
  /** Where the recording for an example's formula is served. */
  export const urls: Map<string, string>;
  /** The formula of the example that the page opens on. */
  export const opening: string;
}
