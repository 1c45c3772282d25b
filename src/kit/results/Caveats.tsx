import type { AnyAnalysis } from '../../contract/analysis';
import { caveatsOn } from '../../contract/work';
import { useDataset, useStore } from '../store';
import { openContext } from '../store/results';
import { Notice } from '../ui';
import { useJob } from '../use-job';

/** What the other finished analyses say about this one's verdict. */
export function Caveats({ on }: { on: AnyAnalysis }) {
  const dataset = useDataset();
  const settings = useStore((state) => state.settings);
  const finished = useStore((state) => state.finished);
  const caveats = useJob(
    (options) => caveatsOn(on, openContext(dataset, [], options)),
    [dataset, settings, finished],
  ).value;
  return caveats?.map((caveat) => <Notice key={caveat}>{caveat}</Notice>);
}
