// The simulators and a power study, each as one run of the built command.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

function timed(line) {
  const began = performance.now();
  execFileSync(process.execPath, [CLI, ...line.split(' ')], { stdio: ['ignore', 'ignore', 'inherit'] });
  return { measured: `${((performance.now() - began) / 1000).toFixed(1)} s`, note: `sepscope ${line}` };
}

export default async () => [
  {
    job: '1,000 HSIC tests of 200 events, 199 replicates',
    target: '20 s',
    ...timed('power poisson-burst --set events=200 --runs 1000 --replicates 199 --workers 2'),
  },
  {
    job: 'Simulate a million events, as CSV',
    target: '',
    ...timed('simulate poisson-burst --set events=1000000'),
  },
];
