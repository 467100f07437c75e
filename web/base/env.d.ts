/** Set by vite.config.ts and scripts/build.mjs. */
interface ImportMetaEnv {
  readonly WHEEL: string;
  /** The single file without Python. Only the built site has one. */
  readonly SHELL_URL?: string;
}
