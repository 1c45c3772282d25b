import { settingsWith } from '../analyses/registry';
import { datasetOf } from '../analyses/simulate/dataset';
import type { AllSettings, AnyAnalysis, Given } from '../contract/analysis';
import { type Lookup, ResultCache } from '../engine/cache';
import { inlineRunner } from '../engine/inline';
import { parseWith, wholeNumber } from '../engine/schema';
import { readingJson } from '../formats/provenance';
import { nodePool } from '../node/pool';
import { InputError } from '../stats/input-error';
import type { Dataset, RunOptions } from './types';

/** A misspelt option would otherwise give the default's result in silence. */
export function refuseUnknown(options: object, known: string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`There is no option "${unknown}". The options are ${known.join(', ')}.`);
}

/** Checks the settings against the analyses, and does `job` with workers that end when it does. */
export async function withResults<Result>(
  analyses: AnyAnalysis[],
  given: Dataset & { saved?: AllSettings },
  settings: object = {},
  { workers, ...options }: RunOptions = {},
  job: (lookup: Lookup, work: AllSettings) => Promise<Result>,
): Promise<Result> {
  refuseUnknown(settings, [...new Set(analyses.flatMap(({ optionNames }) => optionNames))]);
  // A program may build a dataset of the public fields alone.
  const dataset = { ...datasetOf(given.name, given), ...given };
  const whyUnavailable = analyses.map((analysis) => analysis.whyUnavailable(dataset)).find(Boolean);
  if (whyUnavailable) throw new InputError(whyUnavailable);
  const work = settingsWith({ ...given.saved, settings: given.settings }, analyses, settings);
  if (workers !== undefined) parseWith(wholeNumber('workers', 0, 256), workers);
  const pool = workers === 0 ? null : nodePool(workers);
  try {
    return await job(new ResultCache(dataset, pool ?? inlineRunner()).lookup(options), work);
  } finally {
    pool?.close();
  }
}

/** The JSON that a command prints for these analyses. */
export function runAnalyses<Json>(
  analyses: AnyAnalysis[],
  given: Dataset,
  settings: object = {},
  options?: RunOptions,
): Promise<Json> {
  return withResults(analyses, given, settings, options, async ({ dataset, get }, work) => {
    const json = {};
    for (const analysis of analyses) {
      const result = await get(analysis, analysis.settingsFor(work, settings as Given));
      Object.assign(json, await analysis.json?.(dataset, result));
    }
    return { ...json, reading: readingJson(dataset) } as Json;
  });
}
