import { readSourceWindow } from '../../analysis/read';
import { projectAmong } from '../../exports/project/file';
import type { Source } from '../../formats/dataset';
import { isWindowName } from '../../formats/windows/name';
import { pool } from '../pool';
import { useStore } from './index';
import { openSources } from './open';

const MOST_COPIED_BYTES = 64e6;

/** A browser refuses to read a file again once it has changed on disk, which would cost the user the project. */
export async function copyOf(file: File): Promise<Source> {
  const bytes = file.size <= MOST_COPIED_BYTES && (await file.arrayBuffer().catch(() => null));
  return { name: file.name, blob: bytes ? new Blob([bytes]) : file };
}

/**
 * Opens what the user dropped or picked. A file named like `x-window.geojson` is the window of the files that
 * came with it, or, alone, of the open data.
 */
export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  const { dataset, sources, readOptions, settings, marks } = useStore.getState();
  void openSources(async (options) => {
    const given = await Promise.all(files.map(copyOf));
    const outlines = given.filter(({ name }) => isWindowName(name));
    const others = given.filter((source) => source !== outlines[0]);
    const project = await projectAmong(given);
    if (project) return project;
    if (outlines.length !== 1 || (others.length === 0 && !dataset)) return { sources: given };
    const window = await readSourceWindow(outlines[0], pool, options);
    if (others.length > 0) return { sources: others, readOptions: { window } };
    return { sources, readOptions: { ...readOptions, window }, settings, marks };
  });
}
