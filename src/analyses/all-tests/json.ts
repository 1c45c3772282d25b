import type { Dataset } from '../../formats/dataset';
import { resultJson } from '../separability/json';
import type { TestResult } from '../separability/methods/result';
import { rowName, type TestRow } from './rows';

/** An envelope ranks only its extreme replicates in full. The others are counted. */
function distributionJson({ values, ...distribution }: NonNullable<TestResult['distribution']>) {
  const ranked = [...values.filter(Number.isFinite)];
  return { ...distribution, values: ranked, omitted: values.length - ranked.length };
}

/** What `--all` adds to the headline's fields. */
export function allTestsJson(dataset: Dataset, rows: TestRow[]) {
  const tests = rows.map((row) => {
    const { result, settings, skipped } = row;
    const about = {
      name: rowName(row),
      headline: row.headline,
      method: settings.method,
      null: settings.null,
    };
    if (!result) return { ...about, skipped };
    const { version, events, dropped, ...fields } = resultJson({ ...dataset, warnings: [] }, result);
    const { distribution } = result;
    return {
      ...about,
      ...fields,
      ...(distribution && { distribution: distributionJson(distribution) }),
    };
  });
  return { tests };
}
