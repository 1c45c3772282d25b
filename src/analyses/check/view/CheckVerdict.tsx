import { useDataset, useStore } from '../../../app/store';
import { useAnalysis } from '../../../app/store/use-result';
import { Notice, Page } from '../../../app/ui';
import type { Dataset } from '../../../formats/dataset';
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
  const objection = analysis.objection(dataset);
  if (!objection) return <Checked dataset={dataset} />;
  return (
    <Page>
      <Notice>{objection}</Notice>
    </Page>
  );
}
