import { Option } from 'commander';
import { type Given, needsPlaces } from '../../../contract/analysis';
import type { AnalysisCommand, Outcome } from '../../../flags/analysis-command';
import { numbers } from '../../../flags/input';
import { asNumber } from '../../../node/input';
import { printLine, writeOutput } from '../../../node/outputs';
import { addSmoothingOptions } from '../../surface/command/flags';
import { intensity } from '../analysis';
import type { IntensityEstimate } from '../estimate';

/** The values are streamed, since they can run to millions. */
async function print({ dataset, flags, results }: Outcome): Promise<void> {
  const { output, json } = flags as { output?: string; json?: boolean };
  const estimate = results[0] as IntensityEstimate;
  const describe = async () => (await import('../text')).describeIntensity(dataset, estimate, output);
  if (output === undefined && !json) return printLine(await describe());
  const { intensityCsv, intensityJson, intensitySummary } = await import('../tables');
  if (output === undefined) return writeOutput(intensityJson(dataset, estimate));
  await writeOutput((/\.json$/i.test(output) ? intensityJson : intensityCsv)(dataset, estimate), output);
  await printLine(json ? JSON.stringify(intensitySummary(dataset, estimate)) : await describe());
}

const COLUMNS = { eventBandwidthSpace: 'bandwidthSpaceColumn', eventBandwidthTime: 'bandwidthTimeColumn' };

/** Saved work keeps no column, so a report or a project would show another estimate. */
const columnOption = (axis: string) =>
  new Option(
    `--bandwidth-${axis}-column <column>`,
    `each event's own bandwidth in ${axis}; direct unless --adaptive`,
  ).conflicts(['report', 'figures', 'saveProject']);

export default {
  name: 'intensity',
  description: 'estimate the intensities and S, with fixed or adaptive bandwidths',
  analyses: [intensity],
  whyUnavailable: (dataset, { temporal }) => (temporal ? undefined : needsPlaces(dataset)),
  notes: ({ flags }) =>
    flags.temporal && flags.bandwidthSpace !== undefined
      ? ['--bandwidth-space had no effect, because --temporal estimates nothing in space.']
      : [],
  async settingsFrom(input, flags) {
    const given: Given = {};
    for (const [setting, flag] of Object.entries(COLUMNS)) {
      if (flags[flag] !== undefined)
        given[setting] = await (await import('../own-bandwidths')).readBandwidths(String(flags[flag]), input);
    }
    return given;
  },
  needsWorkers: ({ adaptive, direct, at }) => !!(adaptive || direct || at === 'events'),
  expects: ({ adaptive, direct }) => (adaptive || direct ? ['abramson'] : []),
  print,
  addOptions: (command) =>
    addSmoothingOptions(command)
      .option(
        '--adaptive',
        "Abramson's bandwidths, in groups; the global ones default to oversmooth and silverman",
      )
      .option('--direct', 'adaptive with no groups: each event keeps its own bandwidths')
      .option(
        '--groups <space,time>',
        'groups of adaptive bandwidths (default: from the number of events)',
        numbers,
      )
      .option(
        '--trim <factor>',
        'widest adaptive bandwidth, as a multiple of the global one (default: 5)',
        asNumber,
      )
      .addOption(columnOption('space'))
      .addOption(columnOption('time'))
      .option('--separable', 'the two margins and their product alone')
      .addOption(
        new Option('--temporal', 'the intensity in time alone; needs no places').conflicts('separable'),
      )
      .option('--at <where>', 'grid, or events: at each event from all the others (default: grid)')
      .option(
        '--edge-corrections',
        "at the events, with the mass of each one's kernel in the window and the period",
      )
      .option('--output <file>', 'write the estimates as CSV, or as JSON to a name that ends in .json'),
} satisfies AnalysisCommand;
