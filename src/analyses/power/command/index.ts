import type { Command } from 'commander';
import { optionName } from '../../../exports/command';
import { collect } from '../../../flags/input';
import { addRunOptions, type RunFlags, withWorkers } from '../../../flags/run';
import { asNumber } from '../../../node/input';
import { printLine, writeOutput } from '../../../node/outputs';
import { InputError } from '../../../stats/input-error';
import { idleNotes } from '../../all-tests/command/idle-flags';
import { addTestOptions } from '../../all-tests/command/test-flags';
import { asksForMarks } from '../../marks/command/flags';
import {
  addScenarioOptions,
  type ScenarioFlags,
  scenarioFrom,
  splitAssignment,
} from '../../simulate/command/scenario';
import type { Design } from '../design';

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
  const {
    set,
    intensity,
    window,
    period,
    workers,
    json,
    csv,
    runs,
    sweep,
    test,
    preset: presetId,
    ...given
  } = flags;
  const { findTest } = await import('../design');
  const { familyOf } = await import('../families');
  const preset = presetId === undefined ? undefined : (await import('../presets')).findPreset(presetId);
  const model = name ?? preset?.model;
  if (model === undefined) throw new InputError('Name a model (see simulate --list), or give --preset.');
  if (preset && model !== preset.model) {
    throw new InputError(`The preset ${preset.id} is for the model ${preset.model}. Leave "${model}" out.`);
  }
  const scenario = await scenarioFrom(model, { set, intensity, window, period });
  const options: Design['options'] = { ...preset?.options, ...given };
  const { findModel } = await import('../../../stats/models/models');
  if (!test && !preset) {
    if (findModel(model).mark) options.method ??= 'marks';
    if (options.method !== 'linked') asksForMarks(options);
  }
  const named = test ? [...new Set(test)].map((id) => findTest(id, preset?.tests)) : preset?.tests;
  for (const [key, value] of Object.entries(given)) {
    if (!named?.every((each) => key in each.options && each.options[key] !== value)) continue;
    throw new InputError(
      `Each of the chosen tests sets --${optionName(key)} itself. Leave it out, or choose another --test.`,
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

async function power(name: string | undefined, flags: Flags): Promise<void> {
  if (flags.csv && flags.json) throw new InputError('Give either --csv or --json.');
  const studied = await withWorkers(flags, async (runner, options) => {
    const { studyOf } = await import('../design');
    const { runStudy } = await import('../study');
    return runStudy(studyOf(await designFrom(name, flags)), runner, options);
  });
  const { preparedTests } = await import('../study');
  const tests = preparedTests(studied.study).map(({ settings }) => settings);
  const idle = idleNotes(flags, tests);
  const result = { ...studied, warnings: [...studied.warnings, ...idle] };
  if (!flags.csv && !flags.json) return printLine((await import('../tables')).describePower(result));
  const { powerCsv, powerJson } = await import('../tables');
  if (flags.json) return printLine(JSON.stringify(powerJson(result)));
  await writeOutput(powerCsv(result));
  for (const warning of result.warnings) console.error(`Warning: ${warning}`);
}

export default function addPowerCommand(program: Command): void {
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
