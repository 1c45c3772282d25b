import type { Command } from 'commander';
import { parseSettings } from '../../analysis/settings';
import type { Simulated } from '../../analysis/simulate';
import { asNumber } from '../../node/as-number';
import { InputError } from '../../stats/input-error';
import type { Model, Parameter } from '../../stats/models/model';
import { addRunOptions, type RunFlags, withWorkers } from '../run';
import { addScenarioOptions, type ScenarioFlags, scenarioFrom } from '../scenario';
import { writeOutput } from '../write-files';

interface Flags extends ScenarioFlags, RunFlags {
  seed?: number | string;
  output?: string;
  list?: boolean;
}

function describeParameter(parameter: Parameter): string {
  const allowed =
    'choices' in parameter
      ? parameter.choices.map(({ value, label }) => `${value} (${label})`).join(', ')
      : parameter.range.join(' to ');
  const indent = ' '.repeat(26);
  return `  ${`${parameter.name}=${parameter.default}`.padEnd(23)} ${parameter.help}\n${indent}${allowed}`;
}

function listModels(models: Model[], json?: boolean): void {
  const text = (model: Model) =>
    [`${model.name}: ${model.summary}`, ...model.parameters.map(describeParameter)].join('\n');
  console.log(json ? JSON.stringify({ models }) : models.map(text).join('\n\n'));
}

async function writeCsv(simulated: Simulated, path?: string): Promise<void> {
  const { simulationCsv } = await import('../../exports/simulation-csv');
  await writeOutput(simulationCsv(simulated), path);
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const { findModel, MODELS } = await import('../../stats/models/models');
  if (flags.list) return listModels(name === undefined ? MODELS : [findModel(name)], flags.json);
  if (name === undefined) {
    throw new InputError(
      `Name a model: ${MODELS.map((model) => model.name).join(', ')}. --list describes them.`,
    );
  }
  const { simulate } = await import('../../analysis/simulate');
  const { seed } = parseSettings({ seed: flags.seed });
  const request = { ...(await scenarioFrom(name, flags)), seed };
  const simulated = await withWorkers({ workers: '1', ...flags }, (runner) => simulate(request, runner));
  if (flags.output !== undefined || !flags.json) await writeCsv(simulated, flags.output);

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
    console.log(JSON.stringify({ ...summary, ...(flags.output === undefined && columns) }));
  } else if (flags.output !== undefined) {
    const verdict = truth.separable ? 'separable' : 'not separable';
    console.log(`Wrote ${events} events to ${flags.output}. The truth is ${verdict}. ${truth.reason}`);
  }
}

export function addSimulateCommand(program: Command): void {
  const command = program
    .command('simulate')
    .description('draw a pattern from a model, as CSV')
    .argument('[model]', 'such as poisson-burst, lgcp, neyman-scott or dpp');
  addScenarioOptions(command)
    .option('--seed <n>', 'random seed (default: 1)', asNumber)
    .option('--output <file>', 'write the CSV here (default: standard output)')
    .option('--list', 'describe the models and their parameters');
  addRunOptions(command).action(run);
}
