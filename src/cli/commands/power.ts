import type { Command } from 'commander';
import type { Design } from '../../analysis/power/design';
import type { PowerResult } from '../../analysis/power/study';
import { asNumber } from '../../node/as-number';
import { InputError } from '../../stats/input-error';
import { collect } from '../input-options';
import { asksForMarks } from '../marks-options';
import { addRunOptions, type RunFlags, withWorkers } from '../run';
import { addScenarioOptions, type ScenarioFlags, scenarioFrom, splitAssignment } from '../scenario';
import { addTestOptions } from '../test-options';

const DEFAULT_RUNS = 200;

interface Flags extends ScenarioFlags, RunFlags {
  runs?: number;
  sweep?: string;
  test?: string[];
  preset?: string;
  csv?: boolean;
}

function sweepFrom(text: string): Design['sweep'] {
  const [name, values] = splitAssignment(text, '--sweep', 'burst=0,25,50');
  return { name, values: values.split(',').map((value) => value.trim()) };
}

async function designFrom(name: string | undefined, flags: Flags): Promise<Design> {
  const { set, window, period, workers, json, csv, runs, sweep, test, preset: presetId, ...given } = flags;
  const { findTest } = await import('../../analysis/power/design');
  const { familyOf } = await import('../../analysis/power/families');
  const preset =
    presetId === undefined ? undefined : (await import('../../analysis/power/presets')).findPreset(presetId);
  const model = name ?? preset?.model;
  if (model === undefined) throw new InputError('Name a model (see simulate --list), or give --preset.');
  if (preset && model !== preset.model) {
    throw new InputError(`The preset ${preset.id} is for the model ${preset.model}. Leave "${model}" out.`);
  }
  const scenario = await scenarioFrom(model, { set, window, period });
  const options: Design['options'] = { ...preset?.options, ...given };
  const { findModel } = await import('../../stats/models/models');
  if (!test && !preset) {
    if (findModel(model).mark) options.method ??= 'marks';
    asksForMarks(options);
  }
  const named = test ? [...new Set(test)].map((id) => findTest(id, preset?.tests)) : preset?.tests;
  for (const [key, value] of Object.entries(given)) {
    if (!named?.every((each) => key in each.options && each.options[key] !== value)) continue;
    const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(
      `Each of the chosen tests sets --${flag} itself. Leave it out, or choose another --test.`,
    );
  }
  const family = familyOf(options);
  return {
    ...scenario,
    values: { ...preset?.values, ...scenario.values },
    sweep: sweep === undefined ? preset?.sweep : sweepFrom(sweep),
    tests: named ?? [{ id: 'custom', label: family.name(family.parse(options)), options: {} }],
    options,
    runs: runs ?? preset?.runs ?? DEFAULT_RUNS,
  };
}

function describe({ study, cases, alpha, seed, warnings }: PowerResult): string {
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

async function power(name: string | undefined, flags: Flags): Promise<void> {
  if (flags.csv && flags.json) throw new InputError('Give either --csv or --json.');
  const result = await withWorkers(flags, async (runner, options) => {
    const { studyOf } = await import('../../analysis/power/design');
    const { runStudy } = await import('../../analysis/power/study');
    return runStudy(studyOf(await designFrom(name, flags)), runner, options);
  });
  if (!flags.csv && !flags.json) return console.log(describe(result));
  const { powerCsv, powerJson } = await import('../../exports/power');
  if (flags.json) return console.log(JSON.stringify(powerJson(result)));
  process.stdout.write([...powerCsv(result)].join(''));
  for (const warning of result.warnings) console.error(`Warning: ${warning}`);
}

export function addPowerCommand(program: Command): void {
  const command = program
    .command('power')
    .description('measure how often a test rejects patterns from a model')
    .argument('[model]', 'such as poisson-burst, lgcp, neyman-scott or dpp');
  addScenarioOptions(command)
    .option('--runs <n>', `patterns for each value (default: ${DEFAULT_RUNS})`, asNumber)
    .option('--sweep <name=values>', 'a parameter to vary, such as burst=0,25,50')
    .option('--test <name>', 'a named test, such as hsic-block; repeat it to compare tests', collect)
    .option('--preset <name>', "one of the papers' studies, such as lgcp-level")
    .option('--csv', 'print one row for each rate');
  addRunOptions(addTestOptions(command)).action(power);
}
