import type { Command } from 'commander';
import { addRunOptions, type RunFlags, withWorkers } from '../../../flags/run';
import { asNumber } from '../../../node/input';
import { claimFile, printLine, writeOutput } from '../../../node/outputs';
import { InputError } from '../../../stats/input-error';
import { parseSettings } from '../../separability/methods/settings';
import { describeModels } from '../output';
import { addScenarioOptions, type ScenarioFlags, scenarioFrom } from './scenario';

interface Flags extends ScenarioFlags, RunFlags {
  seed?: number | string;
  output?: string;
  field?: string;
  list?: boolean;
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const { findModel, MODELS } = await import('../../../stats/models/models');
  if (flags.list) {
    const file = (['output', 'field'] as const).find((flag) => flags[flag] !== undefined);
    if (file) throw new InputError(`--list draws no pattern to write. Leave out --list or --${file}.`);
    const models = name === undefined ? MODELS : [findModel(name)];
    return printLine(flags.json ? JSON.stringify({ models }) : describeModels(models));
  }
  if (name === undefined) {
    throw new InputError(
      `Name a model: ${MODELS.map((model) => model.name).join(', ')}. --list describes them.`,
    );
  }
  if (flags.output !== undefined) claimFile(flags.output, '--output');
  if (flags.field !== undefined) claimFile(flags.field, '--field');
  const { simulate } = await import('../simulate');
  const { seed } = parseSettings({ seed: flags.seed });
  const grid = flags.field === undefined ? undefined : ('own' as const);
  const request = { ...(await scenarioFrom(name, flags)), seed, grid };
  const simulated = await withWorkers({ workers: '1', ...flags }, (runner) => simulate(request, runner));
  const { fieldCsv, simulationCsv } = await import('../output');
  if (flags.output !== undefined || !flags.json) await writeOutput(simulationCsv(simulated), flags.output);
  if (simulated.field) await writeOutput(fieldCsv(simulated.field), flags.field);

  const { pattern, mark, values, truth } = simulated;
  const events = pattern.t.length;
  if (flags.json) {
    const columns = {
      x: [...pattern.x],
      y: [...pattern.y],
      t: [...pattern.t],
      mark: mark && [...mark.values],
    };
    const summary = { model: name, parameters: values, seed, events, ...truth };
    await printLine(JSON.stringify({ ...summary, ...(flags.output === undefined && columns) }));
  } else if (flags.output !== undefined) {
    const verdict = truth.separable ? 'separable' : 'not separable';
    await printLine(`Wrote ${events} events to ${flags.output}. The truth is ${verdict}. ${truth.reason}`);
  }
}

export default function addSimulateCommand(program: Command): void {
  const command = program
    .command('simulate')
    .description('draw a pattern from a model, as CSV')
    .argument('[model]', 'such as poisson-burst, custom, lgcp, neyman-scott or dpp');
  addScenarioOptions(command)
    .option('--seed <n>', 'random seed (default: 1)', asNumber)
    .option('--output <file>', 'write the CSV here (default: standard output)')
    .option('--field <file>', 'write the rate behind the events, its S and any hidden field, as CSV')
    .option('--list', 'describe the models and their parameters');
  addRunOptions(command).action(run);
}
