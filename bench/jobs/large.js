// The papers' tests on large patterns.
import { burst, DATA, dataSet, FIRES, NO_DATA, scratch, timeAndMemory, timeCommand } from '../measure.js';

const METHODS = Object.entries({ HSIC: 'hsic', Envelope: 'envelope' });

function job(name, ...args) {
  const run = timeCommand(['test', ...args, '--json']);
  return {
    job: name,
    measured: timeAndMemory(run),
    note: JSON.parse(run.stdout).approximation ? 'binned' : 'exact',
  };
}

function amazonJobs() {
  if (!DATA) return [{ job: 'HSIC and envelope: amazon', ...NO_DATA }];
  return ['block', 'pure'].flatMap((name) =>
    METHODS.map(([label, method]) =>
      job(
        `${label}: amazon, 56,811 events, ${name}`,
        ...dataSet('amazon'),
        '--method',
        method,
        '--null',
        name,
      ),
    ),
  );
}

export default async () => [
  job('HSIC: 8,488 fires, pure', ...FIRES, '--null', 'pure'),
  ...amazonJobs(),
  job(
    'HSIC under three nulls and the envelope, as a report: 100,000 events',
    burst(1e5),
    '--report',
    scratch('report.html'),
  ),
  ...METHODS.map(([label, method]) =>
    job(`${label}: a million events, block`, burst(1e6), '--method', method),
  ),
];
