import { readSourceWindow } from '../../analysis/read';
import { projectAmong } from '../../exports/project/file';
import type { Source } from '../../formats/dataset';
import { isWindowName } from '../../formats/windows/name';
import { pool } from '../pool';
import { useStore } from './index';
import { openSources } from './open';

/**
 * Opens what the user dropped or picked. A file named like `x-window.geojson` is the window of the files that
 * came with it, or, alone, of the open data.
 */
export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  const given = files.map((file): Source => ({ name: file.name, blob: file }));
  const outlines = given.filter(({ name }) => isWindowName(name));
  const others = given.filter((source) => source !== outlines[0]);
  const { dataset, sources, readOptions, settings, marks } = useStore.getState();
  void openSources(async (options) => {
    const project = await projectAmong(given);
    if (project) return project;
    if (outlines.length !== 1 || (others.length === 0 && !dataset)) return { sources: given };
    const window = await readSourceWindow(outlines[0], pool, options);
    if (others.length > 0) return { sources: others, readOptions: { window } };
    return { sources, readOptions: { ...readOptions, window }, settings, marks };
  });
}
