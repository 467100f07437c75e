/**
 * The page may run only its own scripts and talk only to its own origin. Styles may be inline
 * because typeset formulas are laid out with style attributes.
 */
const POLICY = {
  'default-src': "'none'",
  'script-src': "'self' 'wasm-unsafe-eval'",
  'worker-src': "'self'",
  'connect-src': "'self'",
  'manifest-src': "'self'",
  'style-src': "'self' 'unsafe-inline'",
  'font-src': "'self' data:",
  'img-src': "'self' data: blob:",
  'base-uri': "'none'",
  'form-action': "'none'",
};

/** @param {Partial<typeof POLICY>} changes */
export const policy = (changes = {}) =>
  Object.entries({ ...POLICY, ...changes })
    .map((directive) => directive.join(' '))
    .join('; ');

/**
 * Static hosts send no headers of ours, so the policy is in the page.
 * @returns {import('vite').Plugin}
 */
export function contentSecurityPolicy() {
  return {
    name: 'thalweg:csp',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        (charset) =>
          `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${policy()}" />`,
      ),
  };
}

/**
 * KaTeX lists each font in three formats, and every browser that runs Pyodide reads the first.
 * @type {import('postcss').Plugin}
 */
export const woff2Only = {
  postcssPlugin: 'woff2-only',
  Once(stylesheet) {
    stylesheet.walkDecls('src', (source) => {
      source.value = source.value.replace(/,\s*url\([^)]*\)\s*format\(.(woff|truetype).\)/g, '');
    });
  },
};
