import type { Runner, RunOptions } from '../engine/runner';
import type { Dataset, Source } from '../formats/dataset';
import type { ReadOptions } from '../formats/options';
import type { Point } from '../stats/geometry/window';
import type { Check } from './check/check';
import type { MarksAnalysis } from './marks/analyse';
import type { MarksSettings } from './marks/settings';
import type { Envelope, TestResult } from './separability/result';
import { runTest } from './separability/run-test';
import type { Settings } from './separability/settings';
import { mapNull, verdictNulls } from './separability/verdict-nulls';
import { estimateSurface } from './surface/estimate';
import type { Surface } from './surface/result';

interface Work {
  sources: Source[];
  readOptions: ReadOptions;
  settings: Settings;
  marks?: MarksSettings;
}

/** The tests in space and time. */
export interface Analysis {
  surface: Surface;
  /** The chosen method under the chosen null. */
  headline: TestResult;
  /** The same method under each null of the verdict, the headline among them. */
  tests: TestResult[];
  /** The envelope test that gives the regions. */
  mapped: TestResult & { envelope: Envelope };
}

/**
 * What files are made from. A further kind of result is one optional field here, with an entry in SECTIONS
 * (report/index.ts) and, for a file of its own, one in FILES (files.ts).
 */
export interface Findings extends Work {
  dataset: Dataset;
  /** The files as the user named them to the command, and the project that they held, if any. */
  given?: { paths: string[]; project: Work | null };
  /** Absent where the data have no places. */
  analysis?: Analysis;
  marksAnalysis?: MarksAnalysis;
  check?: Check;
  /** A test under the reconstruction null that was run beside the headline. */
  reconstructed?: TestResult;
  /** For the map of geographic data. The report fetches them itself. */
  coasts?: Point[][];
}

/** Takes what is `known` for these settings, and runs the rest. Only the report needs `everyNull`. */
export async function completeAnalysis(
  { dataset: { pattern }, settings }: Pick<Findings, 'dataset' | 'settings'>,
  known: { surface?: Surface; tests: TestResult[]; everyNull: boolean },
  runner: Runner,
  options?: RunOptions,
): Promise<Analysis> {
  const surface = known.surface ?? (await estimateSurface(pattern, settings, runner, options));
  const done = [...known.tests];
  const test = async (method: Settings['method'], model: Settings['null']) => {
    const found = done.find((result) => result.settings.method === method && result.settings.null === model);
    if (found) return found;
    const result = await runTest(pattern, { ...settings, method, null: model }, runner, {
      ...options,
      smoothing: surface,
    });
    done.push(result);
    return result;
  };
  const headline = await test(settings.method, settings.null);
  const tests = [];
  for (const model of known.everyNull ? verdictNulls(settings) : [settings.null])
    tests.push(await test(settings.method, model));
  const mapped = await test('envelope', mapNull(settings));
  return { surface, headline, tests, mapped: mapped as Analysis['mapped'] };
}
