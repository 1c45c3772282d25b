// The two rules of docs/architecture.md on imports. Its tables are the only list of the folders' order.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'vite';

const kindOf = (path) => statSync(path, { throwIfNoEntry: false });

/** Every import of one source file by another, types and dynamic imports included, as [from, to]. */
export function importsIn(root) {
  const files = readdirSync(root, { recursive: true })
    .map((name) => posix.join(root, name.replaceAll('\\', '/')))
    .filter((path) => /\.tsx?$/.test(path));
  return files.flatMap((file) => {
    const text = readFileSync(file, 'utf8');
    const { staticImports, staticExports, dynamicImports } = parseSync(file, text).module;
    const requests = [
      ...staticImports,
      ...staticExports.flatMap(({ entries }) => entries),
      ...dynamicImports,
    ];
    return requests
      .flatMap(({ moduleRequest: at }) => (at ? text.slice(at.start + 1, at.end - 1) : []))
      .filter((name) => name.startsWith('.'))
      .map((name) => posix.join(posix.dirname(file), name))
      .map((path) => (kindOf(path)?.isDirectory() && !kindOf(`${path}.ts`) ? `${path}/index` : path))
      .filter((path) => path.startsWith(`${root}/`))
      .map((path) => [file, path]);
  });
}

/** The folders that begin a table's row, in their order. */
export const foldersListedIn = (page) =>
  [...page.matchAll(/^\| `(src\/[\w/-]+)` /gm)].map(([, folder]) => folder);

/** The two folders that an import joins, just below where its paths part. A folder's own files count as one more. */
function foldersJoinedBy([from, to]) {
  const [a, b] = [from, to].map((path) => posix.dirname(path).split('/'));
  let depth = 0;
  while (depth < a.length && a[depth] === b[depth]) depth++;
  return [a, b].map((parts) =>
    (parts.length > depth ? parts.slice(0, depth + 1) : [...parts, '*']).join('/'),
  );
}

/** A sentence for each import that breaks a rule. */
export function faultsOf(imports, order) {
  const joins = imports.map((each) => [...foldersJoinedBy(each), each]).filter(([from, to]) => from !== to);
  const uses = new Map(joins.map(([from]) => [from, new Set()]));
  for (const [from, to] of joins) uses.get(from).add(to);
  const reaches = (from, goal, seen = new Set()) =>
    [...(uses.get(from) ?? [])].some(
      (next) => next === goal || (!seen.has(next) && reaches(next, goal, seen.add(next))),
    );
  const ordered = new Set(order.map(posix.dirname));
  return joins.flatMap(([from, to, [file, target]]) => {
    const siblings = [from, to].filter(
      (folder) => !folder.endsWith('*') && ordered.has(posix.dirname(folder)),
    );
    const unlisted = siblings.find((folder) => !order.includes(folder));
    const fault = (why) => `${file} imports ${target}, but ${why}.`;
    if (unlisted) return fault(`${unlisted} has no row in docs/architecture.md`);
    if (siblings.length < 2) return reaches(to, from) ? fault(`${to} uses ${from} in turn`) : [];
    return order.indexOf(to) > order.indexOf(from)
      ? fault(`${from} may use only the folders listed before it`)
      : [];
  });
}
