// The reconstruction null and the check of a verdict, for the whole command.
import { DATA, dataSet, inSeconds, NO_DATA, timeAndMemory, timeCommand } from '../measure.js';

function reconstructions() {
  const flags = ['--method', 'envelope', '--null', 'reconstruction', '--replicates', 99, '--json'];
  const run = timeCommand(['test', ...dataSet('fmd'), ...flags]);
  const { p, reconstruction } = JSON.parse(run.stdout);
  const note = `p = ${p}; ${Math.round(reconstruction.meanIterations)} proposals each`;
  return { measured: timeAndMemory(run), note };
}

function check(method) {
  const { seconds, stdout } = timeCommand(
    ['test', ...dataSet('fmd'), '--method', method, '--check', '--json'],
    1,
  );
  return {
    measured: inSeconds(seconds),
    note: `${JSON.parse(stdout).check.calibration.simulations} simulations`,
  };
}

export default async function clusteringJobs() {
  return [
    ['Envelope: fmd, 99 reconstructions', '45 s', reconstructions],
    ['Check of the HSIC verdict: fmd', '30 s', () => check('hsic')],
    ['Check of the envelope verdict: fmd', '30 s', () => check('envelope')],
  ].map(([job, target, measure]) => ({ job, target, ...(DATA ? measure() : NO_DATA) }));
}
