import type { Work } from '../../contract/analysis';
import { currentRoute, linkTo, navigate } from '../../kit/route';
import { openSources } from '../../kit/store/open';
import { InputError } from '../../stats/input-error';
import { linkQuery, parseLinkQuery } from '../../work/link';
import { EXAMPLES, loadExample } from '../examples';

/** By name alone, which is enough to order a list. Nothing is ever removed on its word. */
export const isExample = (name: string): boolean => EXAMPLES.some(({ file }) => file === name);

/** Opens the example that the address names; null where it names none. */
export function followLink(): Promise<boolean> | null {
  const { path, query } = currentRoute();
  const id = query.get('example');
  if (id === null || path[0] !== 'explore') return null;
  // From here on the work is saved like any other, and a reload must not undo what the user changes.
  // A link that names no view is from a version whose first view was the papers' test.
  navigate(path.length > 1 ? path.join('/') : 'explore/papers', { replace: true });
  return openSources(
    async (options) => {
      const example = EXAMPLES.find((candidate) => candidate.id === id);
      if (!example) {
        const ids = EXAMPLES.map((candidate) => candidate.id).join(', ');
        throw new InputError(`The link names the example "${id}", and the examples are ${ids}.`);
      }
      const { readOptions, ...settings } = parseLinkQuery(query);
      const loaded = await loadExample(example, options);
      return {
        sources: loaded.sources,
        readOptions: { ...loaded.readOptions, ...readOptions },
        ...settings,
      };
    },
    { stay: true },
  );
}

/** A link to the work; null unless its data are an example's, since no link carries data. */
export async function linkFor(work: Work): Promise<string | null> {
  const example = EXAMPLES.find(({ file }) => work.sources.length === 1 && file === work.sources[0].name);
  if (!example) return null;
  const loaded = await loadExample(example);
  const [ours, theirs] = [loaded.sources[0].blob, work.sources[0].blob];
  if (ours.size !== theirs.size || (await ours.text()) !== (await theirs.text())) return null;
  const { path } = currentRoute();
  const view = path[0] === 'explore' && path.length > 1 ? path.join('/') : 'explore/answer';
  return new URL(linkTo(`${view}?${linkQuery(example.id, work, loaded.readOptions)}`), location.href).href;
}
