import { type Cell, csv } from '../../exports/csv';
import { familyOf } from './families';
import type { PowerResult } from './study';

/** One entry for each case and test. */
function rateRows({ study, cases }: PowerResult) {
  return cases.flatMap(({ model, values, separable, meanEvents, rates }) =>
    rates.map(({ pValues, rejections, rejectionRate, interval, skipped }, index) => {
      const { id, label, options } = study.tests[index];
      const merged = { ...study.options, ...options };
      return {
        model,
        parameters: values,
        separable,
        meanEvents,
        test: id,
        label,
        settings: familyOf(merged).parse(merged),
        tested: pValues.length,
        skipped,
        rejections,
        rejectionRate,
        interval,
      };
    }),
  );
}

/** With one case and one test, that rate's fields also stand at the top. */
export function powerJson(result: PowerResult) {
  const { study, seed, alpha, warnings } = result;
  const rates = rateRows(result);
  return { ...(rates.length === 1 && rates[0]), runs: study.runs, seed, alpha, rates, warnings };
}

export function powerCsv(result: PowerResult): Generator<string> {
  const rows = rateRows(result);
  const names = [...new Set(rows.flatMap(({ parameters }) => Object.keys(parameters)))];
  const columns: [string, (row: (typeof rows)[number]) => Cell][] = [
    ['model', (row) => row.model],
    ...names.map((name): (typeof columns)[number] => [name, (row) => row.parameters[name]]),
    ['separable', (row) => String(row.separable)],
    ['mean_events', (row) => row.meanEvents],
    ['test', (row) => row.test],
    ['tested', (row) => row.tested],
    ['skipped', (row) => row.skipped],
    ['rejections', (row) => row.rejections],
    ['rejection_rate', (row) => row.rejectionRate],
    ['lower_95', (row) => row.interval[0]],
    ['upper_95', (row) => row.interval[1]],
    ['alpha', () => result.alpha],
    ['seed', () => result.seed],
    ['settings', (row) => JSON.stringify(row.settings)],
  ];
  return csv(
    columns.map(([header]) => header),
    rows.map((row) => columns.map(([, cell]) => cell(row))),
  );
}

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
