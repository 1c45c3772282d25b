import { runSingle } from '../../../engine/runner';
import { formatDuration, formatLength } from '../../../formats/quantities';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { useDataset, useStore } from '../../../kit/store';
import { Button, Card, type Column, Columns, JobStatus, Notice, Stack, Table } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import { RULE_NAMES } from '../../separability/methods/wording';
import { changeSettings } from '../../separability/view/settings';
import { SPACE_RULES, TIME_RULES } from '../../surface/settings';
import { diggleCurve } from '../figures';
import { rulesTask } from '../rules';

const RULES = [
  ...SPACE_RULES.map((rule) => ({ axis: 'space', key: 'bandwidthSpace', rule }) as const),
  ...TIME_RULES.map((rule) => ({ axis: 'time', key: 'bandwidthTime', rule }) as const),
];

/** Every rule's bandwidth, and the curve that Diggle's rule minimises. */
export function Rules() {
  const { pattern, frame } = useDataset();
  const settings = useStore((state) => state.settings);
  const job = useJob(
    (options) => runSingle(pool, rulesTask, pattern, { ...options, stage: 'Trying each rule' }),
    [pattern],
  );
  const found = job.value;
  const columns: Column<(typeof RULES)[number]>[] = [
    { header: 'Rule', cell: ({ rule }) => RULE_NAMES[rule] },
    { header: 'In', cell: ({ axis }) => axis },
    {
      header: 'Bandwidth',
      numeric: true,
      cell: (row) =>
        found &&
        (row.axis === 'space'
          ? formatLength(frame, found.space[row.rule])
          : formatDuration(frame, found.time[row.rule])),
    },
    {
      header: 'Settings',
      cell: ({ axis, key, rule }) => (
        <Button
          small
          variant="link"
          disabled={settings[key] === rule}
          aria-label={`${settings[key] === rule ? 'In use:' : 'Use'} ${RULE_NAMES[rule]} in ${axis}`}
          onClick={() => changeSettings({ [key]: rule })}
        >
          {settings[key] === rule ? 'In use' : 'Use'}
        </Button>
      ),
    },
  ];
  return (
    <Card title="Bandwidth rules" subtitle="Standard deviations of the kernels">
      <Stack>
        <JobStatus job={job} />
        {found && (
          <Columns>
            <Table caption="Each rule's bandwidth" columns={columns} rows={RULES} />
            <Figure draw={(width) => diggleCurve(frame, found.diggle, width)} />
          </Columns>
        )}
        {found?.diggle.caveats.map((caveat) => (
          <Notice key={caveat}>{caveat}</Notice>
        ))}
      </Stack>
    </Card>
  );
}
