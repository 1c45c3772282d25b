import { type Command, Option } from 'commander';
import type { IntensityEstimate } from '../../analyses/intensity/estimate';
import {
  ADAPTIVE_RULES,
  type IntensityOptions,
  parseIntensityOptions,
} from '../../analyses/intensity/options';
import { parseSettings } from '../../analyses/separability/settings';
import type { Dataset } from '../../formats/dataset';
import { asNumber } from '../../node/as-number';
import { type InputFlags, loadInput } from '../../node/input';
import { InputError } from '../../stats/input-error';
import { withNotes } from '../options/idle';
import { addInputOptions } from '../options/input';
import { targetsFrom } from '../options/outputs';
import { addSmoothingOptions, numbers } from '../options/test';
import { addRunOptions, type RunFlags, withWorkers } from '../run';
import { printLine, writeOutput } from '../write-files';

interface Flags extends InputFlags, RunFlags {
  adaptive?: boolean;
  direct?: boolean;
  separable?: boolean;
  temporal?: boolean;
  bandwidthSpace?: unknown;
  groups?: unknown;
  trim?: unknown;
  output?: string;
}

function optionsFrom(flags: Flags): IntensityOptions {
  const estimator = flags.direct ? 'direct' : flags.adaptive ? 'partition' : 'fixed';
  const stray = (['groups', 'trim'] as const).find((name) => flags[name] !== undefined);
  if (stray && estimator === 'fixed')
    throw new InputError(`--${stray} is for adaptive estimates. Add --adaptive.`);
  const extent = flags.temporal ? 'temporal' : flags.separable ? 'separable' : 'joint';
  return parseIntensityOptions({ ...flags, estimator, extent });
}

async function write(dataset: Dataset, estimate: IntensityEstimate, { output, json }: Flags): Promise<void> {
  const { intensityCsv, intensityJson, intensitySummary } = await import('../../analyses/intensity/tables');
  if (output === undefined && json) return writeOutput(intensityJson(dataset, estimate));
  if (output !== undefined)
    await writeOutput((/\.json$/i.test(output) ? intensityJson : intensityCsv)(dataset, estimate), output);
  await printLine(
    json
      ? JSON.stringify(intensitySummary(dataset, estimate))
      : (await import('../../analyses/intensity/text')).describeIntensity(dataset, estimate, output),
  );
}

async function intensity(files: string[], flags: Flags): Promise<void> {
  const options = optionsFrom(flags);
  targetsFrom(flags, [...files, flags.window]);
  const [dataset, estimate] = await withWorkers(flags, async (runner, run) => {
    const { project, dataset } = await loadInput(files, flags, { placesOptional: flags.temporal });
    const rules = options.estimator === 'fixed' ? {} : ADAPTIVE_RULES;
    const settings = parseSettings({ ...project?.settings, ...rules, ...flags });
    const { estimateIntensities } = await import('../../analyses/intensity/estimate');
    return [dataset, await estimateIntensities(dataset.pattern, settings, options, runner, run)] as const;
  });
  const idle = flags.temporal && flags.bandwidthSpace !== undefined;
  const notes = idle
    ? ['--bandwidth-space had no effect, because --temporal estimates nothing in space.']
    : [];
  await write(withNotes(dataset, notes), estimate, flags);
}

export function addIntensityCommand(program: Command): void {
  const command = program
    .command('intensity')
    .description('estimate the intensities and S, with fixed or adaptive bandwidths')
    .argument('<file...>', 'events: CSV, xlsx, GeoJSON and more; or a project file');
  addSmoothingOptions(addInputOptions(command))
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
    .option('--separable', 'the two margins and their product alone')
    .addOption(
      new Option('--temporal', 'the intensity in time alone; needs no places').conflicts('separable'),
    )
    .option('--at <where>', 'grid, or events: at each event from all the others (default: grid)')
    .option('--output <file>', 'write the estimates as CSV, or as JSON to a name that ends in .json');
  addRunOptions(command).action(intensity);
}
