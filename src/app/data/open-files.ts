import { readSourceWindow } from '../../engine/read';
import type { RunOptions } from '../../engine/runner';
import type { Source } from '../../formats/dataset';
import { isWindowName } from '../../formats/files/companions';
import { reader } from '../../kit/pool';
import { type OpenRequest, openWork, useStore } from '../../kit/store';
import { openSources } from '../../kit/store/open';
import { projectAmong } from '../../work/project-file';

const MOST_COPIED_BYTES = 64e6;
const NO_BOUNDARIES = /window|\.([ct]sv|txt|xlsx|gz|cas)$/i;

/** A browser refuses to read a file again once it has changed on disk, which would cost the user the project. */
export async function copyOf(file: File): Promise<Source> {
  const bytes = file.size <= MOST_COPIED_BYTES && (await file.arrayBuffer().catch(() => null));
  return { name: file.name, blob: bytes ? new Blob([bytes]) : file };
}

/** The open data, within the window that these files hold. */
async function withWindow(outline: Source[], options: RunOptions): Promise<OpenRequest> {
  const work = openWork();
  const window = await readSourceWindow(outline, reader, options);
  return { ...work, readOptions: { ...work.readOptions, window }, finished: [] };
}

async function requestFor(files: File[], options: RunOptions): Promise<OpenRequest> {
  const given = await Promise.all(files.map(copyOf));
  const project = await projectAmong(given);
  if (project) return project;
  const outlines = given.filter(({ name }) => isWindowName(name));
  const mayBeBoundaries = useStore.getState().dataset && !given.some(({ name }) => NO_BOUNDARIES.test(name));
  const bounded =
    mayBeBoundaries && (await (await import('../../kit/store/boundaries')).asBoundaries(given, options));
  if (bounded) return bounded;
  if (outlines.length !== 1) return { sources: given };
  const others = given.filter((source) => source !== outlines[0]);
  if (others.length === 0)
    return useStore.getState().dataset ? withWindow(given, options) : { sources: given };
  return { sources: others, readOptions: { window: await readSourceWindow(outlines, reader, options) } };
}

/**
 * Opens what the user dropped or picked. A file of polygons, or one named like `x-window.csv`, is the window
 * of the files that came with it, or, alone, of the open data. Named areas or lines, alone, are their boundaries.
 */
export async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0 || (await openSources((options) => requestFor(files, options)))) return;
  const { dataset, refused, opening } = useStore.getState();
  if (dataset && refused?.refusal.onlyPolygons && opening.status === 'idle')
    await openSources((options) => withWindow(refused.request.sources, options));
}
