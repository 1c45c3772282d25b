import { boundariesTask } from '../../engine/read';
import { type RunOptions, runSingle } from '../../engine/runner';
import type { Source } from '../../formats/dataset';
import type { BoundariesOption } from '../../formats/options';
import { isInputError } from '../../stats/input-error';
import { reader } from '../pool';
import { type OpenRequest, openWork } from './index';
import { openSources } from './open';

const read = (files: Source[], options: RunOptions) =>
  runSingle(reader, boundariesTask, { files }, { ...options, stage: 'Reading the boundaries' });

function withBoundaries(boundaries: BoundariesOption): OpenRequest {
  const work = openWork();
  return { ...work, readOptions: { ...work.readOptions, boundaries } };
}

export function openBoundaries(files: File[]): Promise<boolean> {
  const sources = files.map((file) => ({ name: file.name, blob: file }));
  return openSources(async (options) => withBoundaries(await read(sources, options)), { stay: true });
}

/** The open data with dropped files as their boundaries, if those hold named areas or lines. An outline is a window. */
export async function asBoundaries(files: Source[], options: RunOptions): Promise<OpenRequest | undefined> {
  const found = await read(files, options).catch((error) =>
    isInputError(error) ? undefined : Promise.reject(error),
  );
  const isOpen = (path: number[]) => String(path.slice(0, 2)) !== String(path.slice(-2));
  return found?.shapes.some(({ name, paths }) => name || paths.some(isOpen))
    ? withBoundaries(found)
    : undefined;
}
