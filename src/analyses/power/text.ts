import type { PowerResult } from './study';

export function describePower({ study, cases, alpha, seed, warnings }: PowerResult): string {
  const width = Math.max(...study.tests.map(({ label }) => label.length));
  const blocks = cases.map(({ model, separable, meanEvents, rates }, index) => {
    const given = Object.entries(study.cases[index].values ?? {}).map((pair) => ` ${pair.join('=')}`);
    const meaning = separable ? 'separable, so these are false alarms' : 'not separable, so this is power';
    const lines = rates.map(({ rejectionRate, interval, rejections, pValues }, test) => {
      const [rate, lower, upper] = [rejectionRate, ...interval].map((value) => value.toFixed(3));
      const outcome = `${rate}  (${lower} to ${upper})  ${rejections} of ${pValues.length}`;
      return `  ${study.tests[test].label.padEnd(width)}  ${pValues.length > 0 ? outcome : 'no pattern tested'}`;
    });
    return [
      `${model}${given.join('')}: ${meanEvents.toFixed(0)} events on average; ${meaning}`,
      ...lines,
    ].join('\n');
  });
  const heading = `Rejection rates at level ${alpha}, with 95% intervals (seed ${seed})`;
  return [heading, ...blocks, ...warnings.map((warning) => `Warning: ${warning}`)].join('\n\n');
}
