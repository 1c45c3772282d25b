import { useMemo, useSyncExternalStore } from 'react';

/** The address after the hash: `#/learn/envelopes?step=2` has the path `learn`, `envelopes`. */
export interface Route {
  path: string[];
  query: URLSearchParams;
}

function parseRoute(hash: string): Route {
  const [, path, query] = /^#?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { path: path.split('/').filter(Boolean), query: new URLSearchParams(query) };
}

export const currentRoute = (): Route => parseRoute(location.hash);

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => parseRoute(hash), [hash]);
}

/** The `href` of a path such as `explore/intensity`. */
export const linkTo = (path: string): string => `#/${path}`;

/** With `replace`, Back does not return to the present address. */
export function navigate(path: string, { replace = false } = {}): void {
  if (replace) location.replace(linkTo(path));
  else location.hash = linkTo(path);
}
