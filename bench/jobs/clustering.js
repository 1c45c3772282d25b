// The reconstruction null and the check of a verdict, for the whole command.
import { clustered, DATA, dataSet, NO_DATA, timeAndMemory, timeCommand } from '../measure.js';

function reconstructions() {
  const flags = ['--method', 'envelope', '--null', 'reconstruction', '--replicates', 99, '--json'];
  const run = timeCommand(['test', ...dataSet('fmd'), ...flags]);
  const { p, reconstruction } = JSON.parse(run.stdout);
  const note = `p = ${p}; ${Math.round(reconstruction.meanIterations)} proposals each`;
  return { measured: timeAndMemory(run), note };
}

function check(...input) {
  const run = timeCommand(['test', ...input, '--check', '--json'], 1);
  return {
    measured: timeAndMemory(run),
    note: `${JSON.parse(run.stdout).check.calibration.simulations} simulations`,
  };
}

export default async () => [
  { job: 'Envelope: fmd, 99 reconstructions', ...(DATA ? reconstructions() : NO_DATA) },
  { job: 'Check of the HSIC verdict: fmd', ...(DATA ? check(...dataSet('fmd')) : NO_DATA) },
  {
    job: 'Check of the envelope verdict: fmd',
    ...(DATA ? check(...dataSet('fmd'), '--method', 'envelope') : NO_DATA),
  },
  { job: 'Check of the HSIC verdict: nearly 100,000 clustered events', ...check(clustered(1e5)) },
];
