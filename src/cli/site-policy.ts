/**
 * The site's content security policy. Only images may come from another origin: street tiles, from a server that the
 * user names. Blob images are figures on their way to PNG, and inline styles lay out formulas.
 */
export const SITE_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data: https: http://127.0.0.1:* http://localhost:*",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
