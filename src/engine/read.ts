import type { ColumnSummary, ReadOutcome, Rows, Source } from '../formats/dataset';
import { prepareEarth } from '../formats/earth';
import type { ReadOptions, WindowOption } from '../formats/options';
import { ReadError } from '../formats/refusal';
import { isInputError } from '../stats/input-error';
import type { Point } from '../stats/window';
import { type Runner, type RunOptions, runSingle, singleTask } from './runner';

interface Request {
  sources: Source[];
  options: ReadOptions;
}

// Imported when a task runs, so that the page itself never loads the parsers.
const reader = () => import('../formats/read');

export const readTask = singleTask(
  'read',
  async ({ sources, options }: Request, { report }): Promise<ReadOutcome> => {
    try {
      return { dataset: await (await reader()).readDataset(sources, options, report) };
    } catch (error) {
      if (!isInputError(error)) throw error;
      return { refusal: error instanceof ReadError ? error.refusal : { message: error.message } };
    }
  },
);

export const rowsTask = singleTask(
  'read-rows',
  async ({ sources, options, rows }: Request & { rows: number[] }) =>
    (await reader()).readRows(sources, options, rows),
);

export const columnTask = singleTask(
  'read-column',
  async ({ sources, options, name }: Request & { name: string }) =>
    (await reader()).readColumn(sources, options, name),
);

export const windowTask = singleTask(
  'read-window',
  async ({ files: [first, ...others] }: { files: Source[] }) =>
    (await reader()).readWindowFile(first, ...others),
);

export const systemsTask = singleTask(
  'search-systems',
  async ({ text, point }: { text: string; point?: Point }) => (await reader()).searchSystems(text, point),
);

/** Reads in a worker. A fault in the sources comes back as a refusal, not as an error. */
export async function readSources(
  sources: Source[],
  options: ReadOptions,
  runner: Runner,
  run?: RunOptions,
): Promise<ReadOutcome> {
  const outcome = await runSingle(runner, readTask, { sources, options }, { ...run, stage: 'Reading' });
  if (outcome.dataset) await prepareEarth(outcome.dataset.frame);
  return outcome;
}

/** The original cells of the data rows with these indices (see `Dataset.rows`), in that order. */
export function readSourceRows(
  sources: Source[],
  options: ReadOptions,
  rows: ArrayLike<number>,
  runner: Runner,
  run?: RunOptions,
): Promise<Rows> {
  return runSingle(
    runner,
    rowsTask,
    { sources, options, rows: Array.from(rows) },
    { ...run, stage: 'Reading' },
  );
}

/** A shapefile may come as its several parts. */
export function readSourceWindow(
  source: Source | Source[],
  runner: Runner,
  run?: RunOptions,
): Promise<WindowOption> {
  return runSingle(runner, windowTask, { files: [source].flat() }, { ...run, stage: 'Reading the window' });
}

export function readSourceColumn(
  sources: Source[],
  options: ReadOptions,
  name: string,
  runner: Runner,
  run?: RunOptions,
): Promise<ColumnSummary> {
  return runSingle(runner, columnTask, { sources, options, name }, { ...run, stage: 'Reading the column' });
}

/** Coordinate systems by a code or by words; those that suit `point` come first. */
export function findSystems(text: string, point: Point | undefined, runner: Runner, run?: RunOptions) {
  return runSingle(runner, systemsTask, { text, point }, { ...run, stage: 'Searching' });
}

export const boundariesTask = singleTask('read-boundaries', async ({ files }: { files: Source[] }) =>
  (await import('../formats/names/boundary-file')).readBoundaries(files),
);
