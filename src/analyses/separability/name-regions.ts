import type { Dataset } from '../../formats/dataset';
import { namerFor } from '../../formats/names';
import { cellAt } from '../../stats/grid';
import type { TestResult } from './methods/result';

/** The result with a name for each region. A region of S_time spans the window, and has none. */
export async function withRegionNames(dataset: Dataset, result: TestResult): Promise<TestResult> {
  const { envelope, settings } = result;
  if (!envelope?.regions.length || settings.function === 'time') return result;
  const { grid, regionOf } = envelope;
  const { x, y, t } = dataset.pattern;
  const events = envelope.regions.map((): number[] => []);
  // An array of S_space has one entry for each pixel, which the remainder finds.
  if (dataset.label)
    for (let i = 0; i < t.length; i++)
      events[regionOf[cellAt(grid, x[i], y[i], t[i]) % regionOf.length]]?.push(i);
  const nameOf = await namerFor(dataset);
  const regions = envelope.regions.map((region, i) => ({
    ...region,
    name: nameOf({ centre: region.centre, radius: Math.sqrt(region.area / Math.PI), events: events[i] }),
  }));
  return { ...result, envelope: { ...envelope, regions } };
}
