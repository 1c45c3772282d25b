import { Download, Play } from 'lucide-react';
import { useState } from 'react';
import { percent } from '../../../exports/p-values';
import { formatCount } from '../../../formats/wording';
import { download, Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Button, Card, type Column, JobStatus, Notice, Page, SidebarLayout, Table } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { findModel, findParameter } from '../../../stats/models/models';
import { CommandLine, setFlags } from '../../simulate/view/CommandLine';
import { parameterLabel } from '../../simulate/view/ModelControls';
import styles from '../../simulate/view/simulate.module.css';
import { studyOf } from '../design';
import { rateChart } from '../figures';
import type { Preset } from '../presets';
import { type CaseResult, type PowerResult, runStudy } from '../study';
import { powerCsv } from '../tables';
import { LabControls } from './LabControls';
import { type LabDesign, useLab } from './lab';

interface Run {
  design: LabDesign;
  preset?: Preset;
}

function commandFor({ design: { model, values, sweep, tests, options, runs }, preset }: Run) {
  const changed = Object.entries(options).filter(([key, value]) => value !== preset?.options[key]);
  const flag = (key: string) => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  // A preset's option cannot be set back to automatic from a terminal.
  if (changed.some(([key, value]) => value === null && preset?.options[key])) return null;
  return [
    'power',
    preset ? `--preset ${preset.id}` : model,
    ...setFlags(values).filter((set) => !set.startsWith(`--set ${sweep.name}=`)),
    sweep !== preset?.sweep && sweep.name !== 'formula' && `--sweep ${sweep.name}=${sweep.values}`,
    ...(tests === preset?.tests ? [] : tests.map(({ id }) => `--test ${id}`)),
    ...changed.map(([key, value]) => value !== null && `${flag(key)} ${value}`),
    `--runs ${runs}`,
  ];
}

function rateColumn({ label }: { label: string }, test: number): Column<CaseResult> {
  return {
    header: <span className={styles.wrap}>{label}</span>,
    numeric: true,
    cell: ({ rates: { [test]: rate } }) =>
      rate.pValues.length === 0 ? (
        '–'
      ) : (
        <>
          <strong>{percent(rate.rejectionRate)}</strong>{' '}
          <span className="muted">{rate.interval.map(percent).join('–').replace('%', '')}</span>
        </>
      ),
  };
}

function Outcome({ result, ...run }: Run & { result: PowerResult }) {
  const { model, sweep } = run.design;
  const swept = findParameter(findModel(model), sweep.name);
  const label = parameterLabel(swept);
  const at =
    'choices' in swept
      ? sweep.values.map((value) => swept.choices.find((choice) => choice.value === value)?.label ?? '')
      : 'formula' in swept
        ? ['Yours']
        : sweep.values.map(Number);
  const columns: Column<CaseResult>[] = [
    { header: <span className={styles.wrap}>{label}</span>, cell: (_, index) => at[index] },
    { header: 'Rejections are', cell: ({ separable }) => (separable ? 'false alarms' : 'power') },
    { header: 'Patterns', numeric: true, cell: ({ patterns }) => formatCount(patterns) },
    {
      header: 'Mean events',
      numeric: true,
      cell: (row) => (row.patterns ? formatCount(Math.round(row.meanEvents)) : '–'),
    },
    ...result.study.tests.map(rateColumn),
  ];
  const save = () => download(`power-${model}.csv`, new Blob([...powerCsv(result)], { type: 'text/csv' }));
  const command = commandFor(run);
  return (
    <>
      {result.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Card>
        <Figure draw={(width) => rateChart({ result, label, at, height: 280 }, width)} />
      </Card>
      <Card
        flush
        title="Rejection rates"
        subtitle={`${findModel(model).label}; rejecting where p ≤ ${result.alpha}`}
        actions={
          <Button small icon={Download} onClick={save}>
            Download CSV
          </Button>
        }
      >
        <Table caption="Rejection rates with 95% intervals" columns={columns} rows={result.cases} />
      </Card>
      {command && <CommandLine words={command} />}
    </>
  );
}

export default function PowerLab() {
  const { design, preset, outcome } = useLab();
  const [run, setRun] = useState<Run>();
  const job = useJob(
    run
      ? async (options) => {
          const show = (result: PowerResult) => useLab.setState({ outcome: { ...run, result } });
          useLab.setState({ outcome: undefined });
          show(await runStudy(studyOf(run.design), pool, { ...options, onPartial: show }));
        }
      : null,
    [run],
  );
  const clustered = findModel(design.model).clusters !== undefined;
  const patterns = design.runs * design.sweep.values.length;
  return (
    <SidebarLayout label="The study" sidebar={<LabControls />}>
      <Page>
        <Card>
          <div className={styles.truth}>
            <div>
              <h2>How often does each test reject?</h2>
              <p className="muted">
                Draws {formatCount(patterns, 'pattern')} and runs {formatCount(design.tests.length, 'test')}{' '}
                on each. Where the truth is separable, rejections are false alarms and should stay at the
                level. Elsewhere they are power, and more is better.
                {clustered &&
                  ' This model can make clusters, which are real links of place and time. Tests that shuffle the times will find them even where the expected map is fixed.'}
              </p>
            </div>
            <Button icon={Play} variant="primary" onClick={() => setRun({ design, preset })}>
              Run the study
            </Button>
          </div>
          <JobStatus job={job} cancelLabel="Stop" />
        </Card>
        {outcome && outcome.design !== design && (
          <Notice>
            The settings have changed since these results. Run the study to bring them up to date.
          </Notice>
        )}
        {outcome ? (
          <Outcome {...outcome} />
        ) : (
          <p className={styles.empty}>The curves fill in here as the study runs.</p>
        )}
      </Page>
    </SidebarLayout>
  );
}
