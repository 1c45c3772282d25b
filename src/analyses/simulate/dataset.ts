import type { Dataset } from '../../formats/dataset';
import { PLAIN_FRAME } from '../../formats/frame';

/** Events that come from no file, as a dataset. */
export function datasetOf(name: string, { pattern, mark }: Pick<Dataset, 'pattern' | 'mark'>): Dataset {
  const events = pattern.t.length;
  return {
    name,
    pattern,
    mark,
    frame: PLAIN_FRAME,
    rows: new Uint32Array(events).map((_, i) => i),
    windowGuessed: false,
    dropped: 0,
    warnings: [],
    reading: { format: 'Simulated', columns: [], preview: [], used: {} },
    check: { rows: events, leftOut: [], outsideWindow: 0, repeatedPlaces: 0, tiedTimes: 0, duplicates: 0 },
  };
}
