import type { Dataset } from '../../formats/dataset';
import { resultJson } from '../separability/json';
import type { TestResult } from '../separability/result';
import { rowName, type TestRow } from './run';

/** The headline's fields, as without `--all`, and every test under `tests`. */
export function allTestsJson(dataset: Dataset, headline: TestResult, rows: TestRow[]) {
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
      ...(distribution && { distribution: { ...distribution, values: [...distribution.values] } }),
    };
  });
  return { ...resultJson(dataset, headline), tests };
}
