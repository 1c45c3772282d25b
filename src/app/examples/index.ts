import type { Settings } from '../../analyses/separability/methods/settings';
import { readSourceWindow } from '../../engine/read';
import type { RunOptions } from '../../engine/runner';
import type { Source } from '../../formats/dataset';
import { pool } from '../../kit/pool';
import type { OpenRequest } from '../../kit/store';
import { openSources } from '../../kit/store/open';
import type { Example } from './list';

export { EXAMPLES, type Example } from './list';

async function fetchSource(name: string, signal?: AbortSignal): Promise<Source> {
  const response = await fetch(`./examples/${name}`, { signal }).catch(() => null);
  if (!response?.ok) throw new Error(`The example ${name} could not be loaded. Check the connection.`);
  return { name, blob: await response.blob() };
}

/** An example's sources and read options, for `readSources` or `openSources`. */
export async function loadExample(
  example: Example,
  options: RunOptions = {},
): Promise<Required<Pick<OpenRequest, 'sources' | 'readOptions'>>> {
  const { file, windowFile, readOptions } = example;
  const [source, window] = await Promise.all([
    fetchSource(file, options.signal),
    windowFile
      ? fetchSource(windowFile, options.signal).then((outline) => readSourceWindow(outline, pool, options))
      : readOptions?.window,
  ]);
  return { sources: [source], readOptions: { ...readOptions, window } };
}

export function openExample(example: Example, settings?: Partial<Settings>): Promise<boolean> {
  return openSources(async (options) => ({ ...(await loadExample(example, options)), settings }));
}
