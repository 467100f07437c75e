/** Made at build time by scripts/build/python-plugin.mjs. */

declare module 'virtual:python/methods' {
  export const methods: import('./protocol').MethodInfo[];
}

declare module 'virtual:python/files' {
  export const files: Record<'wasm' | 'library', { url: string; bytes: number }>;
}

declare module 'pyodide/pyodide.asm.mjs' {
  const createPyodideModule: NonNullable<import('pyodide').PyodideConfig['createPyodideModule']>;
  export default createPyodideModule;
}
