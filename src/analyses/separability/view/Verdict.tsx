import { useState } from 'react';
import { formatP, rejects, statedP } from '../../../exports/p-values';
import { formatCount } from '../../../formats/wording';
import { Caveats } from '../../../kit/results/Caveats';
import { linkTo } from '../../../kit/route';
import { useStore } from '../../../kit/store';
import { Button, classNames, JobStatus, Notice } from '../../../kit/ui';
import type { Job } from '../../../kit/use-job';
import { separability } from '../analysis';
import type { TestResult } from '../methods/result';
import { nullOf, type Settings, verdictNulls } from '../methods/settings';
import { METHOD_NAMES, NULL_WORDING, testName, verdictSentence } from '../methods/wording';
import type { Overview } from '../overview';
import { changeSettings } from './settings';
import styles from './Verdict.module.css';
import { VerdictHelp } from './VerdictHelp';

function NullChoice({
  model,
  result,
  working,
}: {
  model: Settings['null'];
  result?: TestResult;
  working: boolean;
}) {
  const chosen = useStore((state) => state.settings.null === model);
  const blocks = useStore((state) => state.settings.blocks);
  const method = useStore((state) => state.settings.method);
  const used = nullOf({ method, null: model });
  const { name, question, assumption } = NULL_WORDING[used];
  return (
    <label className={styles.choice} data-null={model}>
      <input type="radio" name="null" checked={chosen} onChange={() => changeSettings({ null: model })} />
      <span className={styles.question}>{question}</span>
      <span className={classNames(styles.answer, result && rejects(result) && styles.rejects)}>
        {result ? statedP(result) : working ? '…' : 'not run'}
      </span>
      <span className={styles.small}>
        <span className={styles.name}>
          {used === 'block' ? `The papers’ choice: ${blocks} ${name}` : name}
          {!!result?.replicates &&
            `, ${formatCount(result.replicates, 'replicate')}, least p ${formatP(result.smallestP)}`}
        </span>
        {assumption}
      </span>
    </label>
  );
}

/** The verdict and the regions come from two tests, which can disagree. */
function agreement(headline: TestResult, mapped: TestResult | undefined): string {
  const { method } = headline.settings;
  if (!mapped || method === 'envelope' || rejects(headline) === rejects(mapped)) return '';
  const name = METHOD_NAMES[method];
  return rejects(headline)
    ? `${name} finds a change overall, but the map’s envelope (${statedP(mapped)}) cannot say where.`
    : `The map’s envelope (${statedP(mapped)}) finds a local departure that ${name} does not. Take its regions as leads.`;
}

/** The one thing most worth knowing beside the verdict. */
function caveat(headline: TestResult, mapped: TestResult | undefined, tests: TestResult[]): string {
  const block = tests.find(({ settings }) => settings.null === 'block');
  if (rejects(headline) && block && !rejects(block))
    return 'Shuffled blocks do not agree, so clustering may be the cause.';
  const disagreement = agreement(headline, mapped);
  if (disagreement || rejects(headline)) return disagreement;
  const pure = tests.find(({ settings }) => settings.null === 'pure');
  return pure && rejects(pure) && headline.settings.null === 'block'
    ? 'Place and time are linked, but short-lived clusters could explain that.'
    : 'That is not proof of separability: a weak or small change can be missed.';
}

export function Verdict({ job }: { job: Job<Overview> }) {
  const settings = useStore((state) => state.settings);
  const { surface, tests, envelope }: Overview = job.value ?? { tests: {} };
  const working = job.status === 'running';
  const [helping, setHelping] = useState(false);
  const headline = tests[settings.null];
  const cautions = new Set([surface, headline, envelope].flatMap((result) => result?.warnings ?? []));
  const approximations = new Set(
    [surface, headline, envelope].flatMap((result) => result?.approximation ?? []),
  );
  return (
    <section className={styles.verdict} aria-label="Verdict">
      <div className={styles.top}>
        <div className={styles.headline} role="status">
          <h2 className={headline ? undefined : 'muted'}>
            {headline ? verdictSentence(headline) : working ? 'Testing…' : 'No verdict yet.'}{' '}
            {headline && <span className={styles.p}>{statedP(headline)}</span>}
          </h2>
          <p>
            {testName(settings)} test at level {settings.alpha}.{' '}
            {headline && caveat(headline, envelope, Object.values(tests))}{' '}
            {headline && <a href={linkTo('explore/check')}>Check this verdict</a>}
          </p>
        </div>
        <Button small variant="link" className={styles.help} onClick={() => setHelping(true)}>
          What these mean
        </Button>
        <div className={working ? styles.progress : styles.stopped} data-analysis={job.status}>
          <JobStatus job={job} />
        </div>
      </div>
      {headline && <Caveats on={separability} />}
      <div className={styles.choices} role="radiogroup" aria-label="The null behind the verdict and the map">
        {verdictNulls(settings).map((model) => (
          <NullChoice key={model} model={model} result={tests[model]} working={working} />
        ))}
      </div>
      {cautions.size > 0 && <Notice tone="warning">{[...cautions].join(' ')}</Notice>}
      {approximations.size > 0 && <p className={styles.note}>{[...approximations].join(' ')}</p>}
      {helping && <VerdictHelp onClose={() => setHelping(false)} />}
    </section>
  );
}
