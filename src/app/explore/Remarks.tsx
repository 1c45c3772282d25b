import type { AnyAnalysis } from '../../analyses/registry';
import { remarksOn } from '../../work/findings';
import { useDataset, useStore } from '../store';
import { presentFindings } from '../store/results';
import { Notice } from '../ui';
import { useJob } from '../use-job';

/** What the other finished analyses say about this one's verdict. */
export function Remarks({ on }: { on: AnyAnalysis }) {
  const dataset = useDataset();
  const settings = useStore((state) => state.settings);
  const finished = useStore((state) => state.finished);
  const remarks = useJob(
    (options) => remarksOn(on, presentFindings(dataset, [], options)),
    [dataset, settings, finished],
  ).value;
  return remarks?.map((remark) => <Notice key={remark}>{remark}</Notice>);
}
