import type { Source } from '../formats/dataset';
import { requirePlaces } from '../formats/frame';
import { settledOptions } from '../formats/kept';
import { type Input, type InputFlags, openPaths, readOptionsFrom } from '../node/input';
import { projectAmong } from '../work/project-file';

/** Reads data files or a project file, on this thread. Only the marks test can do without places. */
export async function loadInput(
  files: (string | Source)[],
  flags: InputFlags,
  { placesOptional = false } = {},
): Promise<Input> {
  const { readDataset } = await import('../formats/read');
  const given = await openPaths(files);
  const project = await projectAmong(given);
  const sources = project?.sources ?? given;
  const options = { ...project?.readOptions, ...(await readOptionsFrom(flags)) };
  const dataset = await readDataset(sources, options);
  const readOptions = settledOptions(options, dataset);
  if (!placesOptional) requirePlaces(dataset);
  if (flags.sheet !== undefined && sources.length === 1 && !dataset.reading.sheets)
    dataset.warnings.push(`--sheet had no effect, because ${dataset.name} is not a workbook.`);
  return { dataset, sources, readOptions, project };
}
