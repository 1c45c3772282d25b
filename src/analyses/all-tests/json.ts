import type { Dataset } from '../../formats/dataset';
import { resultJson } from '../separability/json';
import { rowName, type TestRow } from './run';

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
      ...(distribution && { distribution: { ...distribution, values: [...distribution.values] } }),
    };
  });
  return { tests };
}
