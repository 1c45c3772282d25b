import type { Context } from '../../engine/cache';
import type { Progress } from '../../engine/runner';
import { rejects } from '../../exports/p-values';
import { formatCount } from '../../formats/wording';
import { isInputError } from '../../stats/input-error';
import type { Pattern } from '../../stats/pattern';
import { cachedTest } from '../separability/chosen-test';
import type { TestResult } from '../separability/methods/result';
import { DEVIATIONS, mapNull, type Settings } from '../separability/methods/settings';
import { testName } from '../separability/methods/wording';
import { FUNCTIONS } from '../surface/settings';

/** The log-ratio deviation sums over every pair of events in every replicate. This many take some seconds. */
const MOST_LOG_RATIO_TERMS = 5e9;

export const ONE_HEADLINE =
  'Report the headline test, and choose it before you look. Each test has its own chance of a false alarm, so the smallest of many p-values is too small. The others show whether the verdict depends on the statistic.';

/** One test of the table. It has neither a result nor a reason while it waits its turn. */
export interface TestRow {
  settings: Settings;
  /** The test that the settings ask for. */
  headline: boolean;
  result?: TestResult;
  /** Why the test was not run. */
  skipped?: string;
}

export const rowName = ({ settings }: Pick<TestRow, 'settings'>): string =>
  settings.null === 'asymptotic' ? `${testName(settings)}, asymptotic` : testName(settings);

/** Every test under the settings' null, the headline first. Shuffled times ask what the asymptotic χ² asks. */
function plannedRows(settings: Settings): TestRow[] {
  const shared = { ...settings, null: mapNull(settings) };
  const changes: Partial<Settings>[] = [
    { method: 'hsic' },
    ...FUNCTIONS.map((tested) => ({ method: 'envelope' as const, function: tested })),
    ...DEVIATIONS.map((deviation) => ({ method: 'deviation' as const, deviation })),
    { method: 'fisher' },
    { method: 'chi2' },
    { method: 'chi2', null: 'asymptotic' },
  ];
  const others = changes.map((change) => ({ settings: { ...shared, ...change }, headline: false }));
  return [{ settings, headline: true }, ...others.filter((row) => rowName(row) !== rowName({ settings }))];
}

function tooCostly({ t }: Pattern, { method, deviation }: Settings, replicates: number): string | undefined {
  if (method !== 'deviation' || deviation !== 'log-ratio') return undefined;
  if (t.length ** 2 * replicates <= MOST_LOG_RATIO_TERMS) return undefined;
  return `It compares every pair of the ${formatCount(t.length)} events in every replicate, which would hold up the others. Use fewer replicates, or choose it as the test.`;
}

/**
 * Runs every test with one seed and one smoothing, so that they share their replicates. A test that is refused
 * is listed with the reason, unless it is the headline.
 */
export async function runAllTests(
  settings: Settings,
  { dataset: { pattern }, options, get, publish }: Context<TestRow[]>,
): Promise<TestRow[]> {
  const rows = plannedRows(settings);
  for (const [index, row] of rows.entries()) {
    publish([...rows]);
    const stage = `Test ${index + 1} of ${rows.length}: ${rowName(row)}`;
    const onProgress = (progress: Progress) => options.onProgress?.({ ...progress, stage });
    const run = () => get(cachedTest, row.settings, { onProgress });
    const replicates = rows[0].result?.replicates || settings.replicates;
    const skipped = row.headline ? undefined : tooCostly(pattern, row.settings, replicates);
    try {
      rows[index] = skipped ? { ...row, skipped } : { ...row, result: await run() };
    } catch (error) {
      if (row.headline || !isInputError(error)) throw error;
      rows[index] = { ...row, skipped: error.message };
    }
  }
  return rows;
}

/** How far the tests under the headline's null agree with it. */
export function agreement([headline, ...others]: TestRow[]): string {
  const alike = others
    .filter(({ settings }) => settings.null !== 'asymptotic')
    .flatMap(({ result }) => result ?? []);
  return `Of the ${alike.length} other tests on the same replicates, ${alike.filter(rejects).length} reject at ${headline.settings.alpha}.`;
}

function notesOf({ result }: TestRow): string[] {
  return result ? [...result.warnings, result.approximation ?? []].flat() : [];
}

/** Each warning once. One that does not concern the headline names its tests. */
export function warningsOf(rows: TestRow[]): string[] {
  return [...new Set(rows.flatMap(notesOf))].map((note) => {
    const concerned = rows.filter((row) => notesOf(row).includes(note));
    return concerned[0].headline ? note : `${concerned.map(rowName).join('; ')}: ${note}`;
  });
}
