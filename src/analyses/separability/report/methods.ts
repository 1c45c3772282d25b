import { version } from '../../../../package.json';
import type { Section } from '../../../exports/blocks';
import { statedP } from '../../../exports/p-values';
import { citedIn } from '../../../exports/references';
import { formatCount, formatDuration, formatLength, formatNumber } from '../../../formats/frame';
import { commandFor } from '../command-line';
import type { Settings } from '../settings';
import { calibration, DEVIATION_NAMES, FUNCTION_NAMES, MEASURE_NAMES, testName } from '../wording';
import type { Reported, Tested } from './reported';

type Rule = Exclude<Settings['bandwidthSpace' | 'bandwidthTime'], number>;

const RULES: Record<Rule, string> = {
  median: 'median heuristic',
  diggle: 'cross-validation of Diggle 1985',
  oversmooth: 'oversmoothing rule',
  sj: 'plug-in rule of Sheather and Jones 1991',
  'sj-solve': 'solve-the-equation rule of Sheather and Jones 1991',
  silverman: "Silverman's rule",
};

function bandwidths({ dataset: { frame }, settings }: Reported, { surface: { bandwidth } }: Tested) {
  const how = (rule: Rule | number) => (typeof rule === 'number' ? 'as given' : RULES[rule]);
  return {
    space: `${formatLength(frame, bandwidth.space)} (${how(settings.bandwidthSpace)})`,
    time: `${formatDuration(frame, bandwidth.time)} (${how(settings.bandwidthTime)})`,
  };
}

export function settingsSection(findings: Reported): Section {
  const { analysis, settings } = findings;
  const { headline, mapped, surface } = analysis;
  const { space, time } = bandwidths(findings, analysis);
  const { nx, ny, nt } = surface.grid;
  const facts: [string, string][] = [
    ['Test', testName(settings)],
    ['Statistic', formatNumber(headline.statistic, 7)],
    ['Null', calibration(headline)],
    ['Level', String(settings.alpha)],
    ['Spatial bandwidth', space],
    ['Temporal bandwidth', time],
    ['Grid', `${nx} × ${ny} pixels, ${nt} slices`],
    ['Regions from', testName(mapped.settings)],
    ['Cells tested', settings.support === 'events' ? 'Those where events are expected' : 'All in the window'],
    ['Seed', String(settings.seed)],
    ['Version', `Sepscope ${version}`],
  ];
  return { title: 'Settings', blocks: [{ kind: 'facts', facts }] };
}

function envelopeWords({ measure, function: tested, alternative }: Settings): string {
  const sides = { 'two-sided': 'two-sided', greater: 'one-sided (upper)', less: 'one-sided (lower)' }[
    alternative
  ];
  return `a ${sides} global envelope test on ${FUNCTION_NAMES[tested]} with the ${MEASURE_NAMES[measure]} measure (Myllymäki et al. 2017; Ghorbani et al. 2021)`;
}

function statisticWords({ settings, table }: Tested['headline']): string {
  const counts = `a table of counts in ${table?.places.length} parts of the window by ${table?.periods.length} periods`;
  return {
    hsic: 'the Hilbert–Schmidt independence criterion (HSIC) between places and times, with Gaussian kernels of those bandwidths (Gretton et al. 2007; Ghorbani et al. 2025)',
    envelope: envelopeWords(settings),
    deviation: `the statistic "${DEVIATION_NAMES[settings.deviation]}", taken over the grid (Ghorbani et al. 2021)`,
    chi2: `the χ² statistic of ${counts}, cut at quantiles (Ghorbani et al. 2021)`,
    fisher: `Fisher's statistic, the probability given its margins of ${counts}`,
  }[settings.method];
}

function nullWords({ settings, replicates }: Tested['headline']): string {
  const count = formatCount(replicates);
  return {
    pure: `${count} random permutations of the times`,
    block: `${count} permutations of ${settings.blocks} blocks of consecutive times (Ghorbani et al. 2025)`,
    shift: `${count} rotations of the sorted times against the places`,
    wrap: `${count} random shifts of the times, wrapped around the period`,
    reconstruction: `${count} stochastic reconstructions with a separable intensity (Ghorbani et al. 2021)`,
    asymptotic: 'its large-sample distribution',
  }[settings.null];
}

/** A paragraph that can go into a paper. */
export function methodsSection(findings: Reported): Section {
  const { analysis, dataset, settings } = findings;
  const { headline, mapped, surface } = analysis;
  const { space, time } = bandwidths(findings, analysis);
  const { nx, ny, nt } = surface.grid;
  const text = [
    `We tested the first-order separability of ${formatCount(dataset.pattern.t.length, 'event')} with Sepscope ${version}.`,
    `The spatial, temporal and joint intensities were estimated on a ${nx} × ${ny} × ${nt} grid with edge-corrected Gaussian kernels (Diggle 1985), whose standard deviations were ${space} in space and ${time} in time.`,
    'S(u,t) is the joint estimate divided by the separable one, which is the product of the spatial and temporal estimates over the number of events (Ghorbani et al. 2021).',
    `The test used ${statisticWords(headline)}, compared with ${nullWords(headline)}, and gave ${statedP(headline)}.`,
    mapped === headline
      ? `Cells outside the envelope at level ${settings.alpha} were joined into regions.`
      : `Departures were located by ${envelopeWords(mapped.settings)} at level ${settings.alpha}, from ${nullWords(mapped)} (${statedP(mapped)}).`,
    settings.support === 'events' &&
      'Cells in which the separable estimate expects next to no event were left out of the envelope.',
    `The random seed was ${settings.seed}.`,
  ]
    .filter(Boolean)
    .join(' ');
  return { title: 'Methods', blocks: [{ kind: 'text', text }], references: citedIn(text) };
}

export function reproduceSection(findings: Reported): Section {
  const { analysis, given } = findings;
  const { headline, mapped } = analysis;
  const where = given ? 'From the same folder' : 'In a folder with the files that it names';
  return {
    title: 'Reproduce it',
    blocks: [
      { kind: 'text', text: `${where}, this command gives ${statedP(headline)} with Sepscope ${version}:` },
      { kind: 'code', text: commandFor(findings, headline.settings) },
      mapped !== headline && { kind: 'text', text: `This one gives the regions, and ${statedP(mapped)}:` },
      mapped !== headline && { kind: 'code', text: commandFor(findings, mapped.settings) },
      !given?.project && {
        kind: 'small',
        text: 'A project file saved with this report holds the data, the window and the settings, and needs no option: sepscope test FILE.sepscope',
      },
    ],
  };
}
