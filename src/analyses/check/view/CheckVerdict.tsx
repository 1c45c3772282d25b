import { useEffect, useState } from 'react';
import { offerFindings } from '../../../app/export/gather';
import { pool } from '../../../app/pool';
import { useDataset, useStore } from '../../../app/store';
import { Notice, Page } from '../../../app/ui';
import { useJob } from '../../../app/use-job';
import type { Dataset } from '../../../formats/dataset';
import { NO_PLACES } from '../../../formats/frame';
import { dependenciesOf } from '../../separability/dependencies';
import { type Check, checkVerdict, type PartialCheck } from '../check';
import { Answers } from './Answers';
import { CalibrationCard, SensitivityCard } from './Evidence';
import { ReconstructionCard } from './ReconstructionCard';

/** With more events a check takes minutes, so it waits to be asked for. */
const MOST_EVENTS_UNASKED = 3000;

/** The last finished check of a dataset, so that leaving the tab does not lose it. */
const finished = new WeakMap<Dataset, { key: string; check: Check }>();

function Checked({ dataset }: { dataset: Dataset }) {
  const settings = useStore((state) => state.settings);
  const result = useStore((state) => state.results.tests[state.settings.null]);
  const key = JSON.stringify(dependenciesOf(settings));
  const [askedFor, setAskedFor] = useState<{ dataset: Dataset; key: string }>();
  const kept = finished.get(dataset)?.key === key ? finished.get(dataset)?.check : undefined;
  const quick = dataset.pattern.t.length <= MOST_EVENTS_UNASKED && settings.null !== 'reconstruction';
  const wanted = quick || !!kept || (askedFor?.dataset === dataset && askedFor.key === key);

  const job = useJob<PartialCheck>(
    result && wanted
      ? async (options, onPart) => {
          const check = kept ?? (await checkVerdict(dataset.pattern, result, pool, { ...options, onPart }));
          finished.set(dataset, { key, check });
          return check;
        }
      : null,
    [dataset, key],
  );
  useEffect(() => {
    if (kept) offerFindings(dataset, { check: kept }, settings);
  }, [dataset, kept, settings]);

  const check = job.value;
  return (
    <Page>
      <Answers result={result} job={job} onAsk={wanted ? undefined : () => setAskedFor({ dataset, key })} />
      {check?.sensitivity && <SensitivityCard verdict={check.verdict} sensitivity={check.sensitivity} />}
      {check?.calibration && <CalibrationCard alpha={settings.alpha} calibration={check.calibration} />}
      <ReconstructionCard />
    </Page>
  );
}

export default function CheckVerdict() {
  const dataset = useDataset();
  if (dataset.frame.space.kind !== 'none') return <Checked dataset={dataset} />;
  return (
    <Page>
      <Notice>{NO_PLACES}</Notice>
    </Page>
  );
}
