// The adaptive estimate of the Hampshire data, beside kernstadapt.
import { besideR, DATA, dataSet, NO_DATA, scratch, timeAndMemory, timeCommand, timeR } from '../measure.js';

const JOB = 'Adaptive intensity: aegiss, 128×128×64';

export default async function intensityJobs() {
  if (!DATA) return [{ job: JOB, ...NO_DATA }];
  const time = (...flags) =>
    timeCommand(['intensity', ...dataSet('aegiss'), '--grid', '128,128,64', ...flags]);
  const partitioned = time('--adaptive');
  const written = time('--adaptive', '--output', scratch('aegiss.csv'));
  const direct = time('--direct');
  const theirs = timeR(
    ['kernstadapt'],
    'utils::data(aegiss, package = "kernstadapt")',
    'kernstadapt::dens.par(aegiss, dimyx = 128, dimt = 64)',
  );
  const beside = ({ seconds }) => besideR('dens.par', theirs, seconds);
  return [
    { job: JOB, measured: timeAndMemory(partitioned), note: beside(partitioned) },
    {
      job: 'The same, and written as CSV',
      measured: timeAndMemory(written),
      note: `${beside(written)}; R writes nothing`,
    },
    { job: 'The same by the direct estimator, not written', measured: timeAndMemory(direct) },
  ];
}
