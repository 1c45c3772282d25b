import type { Dataset } from '../../../formats/dataset';
import { useDataset, useStore } from '../../../kit/store';
import { useAnalysis } from '../../../kit/store/use-result';
import { Notice, Page } from '../../../kit/ui';
import { separability } from '../../separability/analysis';
import { check as analysis } from '../analysis';
import { Answers } from './Answers';
import { CalibrationCard, SensitivityCard } from './Evidence';
import { ReconstructionCard } from './ReconstructionCard';

/** With more events a check takes minutes, so it waits to be asked for. */
const MOST_EVENTS_UNASKED = 3000;

function Checked({ dataset }: { dataset: Dataset }) {
  const settings = useStore((state) => state.settings);
  const test = useAnalysis(separability);
  const quick = dataset.pattern.t.length <= MOST_EVENTS_UNASKED && settings.null !== 'reconstruction';
  const job = useAnalysis(analysis, { onRequest: !quick });
  const check = job.value;
  return (
    <Page>
      <Answers test={test} job={job} onAsk={job.ask} />
      {check?.sensitivity && <SensitivityCard verdict={check.verdict} sensitivity={check.sensitivity} />}
      {check?.calibration && <CalibrationCard alpha={settings.alpha} calibration={check.calibration} />}
      <ReconstructionCard />
    </Page>
  );
}

export default function CheckVerdict() {
  const dataset = useDataset();
  const whyUnavailable = analysis.whyUnavailable(dataset);
  if (!whyUnavailable) return <Checked dataset={dataset} />;
  return (
    <Page>
      <Notice>{whyUnavailable}</Notice>
    </Page>
  );
}
