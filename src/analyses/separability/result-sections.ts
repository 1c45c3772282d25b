import { type Section, warningBlocks } from '../../exports/blocks';
import { rejects, statedP } from '../../exports/p-values';
import { formatWhen } from '../../formats/frame';
import { formatCount } from '../../formats/wording';
import type { TestResult } from './methods/result';
import { COUNTED_PART, calibration, testName, unsupportedNote, verdictSentence } from './methods/wording';
import type { Reported } from './overview';
import { regionRows, testRow } from './rows';
import { keySliceMap, sliceMaps, timelineChart } from './slice-figures';
import { nullDistribution, spaceEnvelope, timeEnvelope } from './test-figures';

const MOST_REGIONS = 20;

function bearing(result: TestResult): string {
  if (rejects(result)) return 'Under the assumption of the row in bold, these data speak against that.';
  return result.smallestP > result.settings.alpha
    ? 'This test could not have rejected that, however strong the change, so it says nothing either way.'
    : 'This test found no departure from that, which does not show that there is none: a small or brief change can be missed.';
}

export function verdictSection({ analysis }: Reported): Section {
  const { headline, tests, mapped, surface } = analysis;
  const rows = tests.map(testRow).map((row) => [row.question, row.p, row.null, row.assumption]);
  const { settings, distribution } = headline;
  const caveats = [...tests, mapped, surface].flatMap(({ warnings, approximation }) => [
    ...warnings,
    approximation,
  ]);
  return {
    title: 'Verdict',
    blocks: [
      { kind: 'verdict', text: `${verdictSentence(headline)} ${statedP(headline)}` },
      {
        kind: 'text',
        text: `${testName(settings)} test at level ${settings.alpha}; ${calibration(headline)}.`,
      },
      {
        kind: 'text',
        text: `Events are separable when time changes only how many there are, never where they fall. ${bearing(headline)}`,
      },
      {
        kind: 'table',
        columns: ['Question', 'p', 'Null', 'Assumption'],
        rows,
        numeric: [1],
        strong: tests.findIndex((test) => test.settings.null === settings.null),
      },
      distribution && {
        kind: 'figure',
        name: 'replicates',
        draw: (width) => nullDistribution(headline, distribution, width),
      },
      ...warningBlocks(caveats),
    ],
  };
}

export function mapsSection({ dataset, analysis }: Reported): Section {
  const { surface, mapped } = analysis;
  const { tested, above, below } = mapped.envelope.cells;
  const unit = { joint: 'cell', space: 'pixel', time: 'slice' }[mapped.settings.function];
  const shown = { dataset, surface, ...mapped };
  return {
    title: 'Where and when',
    blocks: [
      {
        kind: 'text',
        text: `S is the estimated rate of events divided by the rate that separability predicts: 2 is twice as many, and 0.5 half. ${testName(mapped.settings)}: ${statedP(mapped)} (${calibration(mapped)}). Of ${formatCount(tested, unit)} tested, ${formatCount(above)} lie above the envelope and ${formatCount(below)} below it.`,
      },
      mapped.settings.function !== 'joint' && {
        kind: 'figure',
        name: 'envelope',
        draw: (width) =>
          mapped.settings.function === 'time'
            ? timeEnvelope(dataset.frame, mapped.envelope, width)
            : spaceEnvelope(dataset, mapped.envelope, width),
      },
      { kind: 'figure', name: 'timeline', draw: (width) => timelineChart(shown, width) },
      { kind: 'figure', name: 'map', draw: (width) => keySliceMap(shown, width) },
    ],
  };
}

export function regionsSection({ dataset: { frame }, analysis }: Reported): Section {
  const { envelope, settings, smallestP } = analysis.mapped;
  const { rows: regions, total } = regionRows(frame, envelope, MOST_REGIONS);
  const folded = unsupportedNote(envelope);
  if (regions.length === 0) {
    const text =
      smallestP > settings.alpha
        ? `No region can be found. ${verdictSentence(analysis.mapped)}`
        : folded ||
          'Nothing leaves the envelope, so no place and time can be singled out. That does not show separability: a departure may be too weak, too widespread, or finer than the smoothing.';
    return { title: 'Regions', blocks: [{ kind: 'text', text }] };
  }
  const rows = regions.map((row) => [
    row.number,
    row.kind,
    row.name ? `${row.name} (${row.centre})` : row.centre,
    formatWhen(frame, row.period),
    row.area,
    row.observed,
    row.expected,
    row.ratio,
  ]);
  const columns = ['No.', 'Kind', 'Where', 'Period', 'Area', 'Observed', 'Expected', 'Ratio'];
  return {
    title: 'Regions',
    blocks: [
      {
        kind: 'text',
        text: `A region is a connected set of cells on one side of the envelope; the strongest come first. The test is global, so a region has no p-value of its own. Expected counts follow from the events at those places and the events at those times. ${COUNTED_PART[settings.function]}`.trim(),
      },
      { kind: 'table', columns, rows, numeric: [4, 5, 6, 7] },
      total > MOST_REGIONS && {
        kind: 'small',
        text: `These are the strongest ${MOST_REGIONS} of ${formatCount(total)} regions. The regions' CSV and GeoJSON files hold them all.`,
      },
      folded !== '' && {
        kind: 'small',
        text: `${folded} The regions' files list them last, with "supported" false.`,
      },
    ],
  };
}

export function slicesSection({ dataset, analysis }: Reported): Section {
  const shown = { dataset, surface: analysis.surface, ...analysis.mapped };
  return {
    title: 'Slice by slice',
    blocks: [{ kind: 'figure', name: 'slices', draw: (width) => sliceMaps(shown, width) }],
  };
}
