import { formatP } from '../../exports/p-values';
import { bandCuts, withUnit } from '../../figures/drawing/bands';
import { chart } from '../../figures/drawing/chart';
import { INK, SERIES } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import { panels } from '../../figures/drawing/panels';
import type { Drawing } from '../../figures/drawing/svg';
import type { Frame } from '../../formats/dataset';
import { formatDuration, formatLength } from '../../formats/quantities';
import { shownUnit } from '../../formats/units';
import { formatNumber } from '../../formats/wording';
import { RATIO_BINS } from '../../stats/clustering/interaction';
import { significant } from '../../stats/numbers';
import { NULL_WORDING } from '../separability/methods/wording';
import { formatReach } from '../separability/reconstruction/wording';
import type { Calibration } from './calibration';
import type { Check } from './check';
import { BANDWIDTH_FACTORS, type Sensitivity } from './sensitivity';

type Verdict = Check['verdict'];

const short = (value: number) => significant(value, 3);
const spelt = (p: number | null, alpha: number) => (p === null ? 'no test' : formatP(p, alpha));

/** p on a log scale against a setting, with the level and a ring round the chosen run. */
function pChart(
  { settings: { alpha } }: Verdict,
  spec: {
    title: string;
    description: string;
    label: string;
    ticks: string[];
    series: Layer[];
    all: (number | null)[];
  },
  chosen: { at: number; p: number | null } | null,
  width: number,
): Drawing {
  const least = Math.min(alpha / 10, ...spec.all.flatMap((p) => p ?? []));
  const ticks = spec.ticks.map((label, value) => ({ value, label }));
  return chart(
    {
      ...spec,
      height: 180,
      x: { label: spec.label, ticks, domain: [-0.4, ticks.length - 0.6] },
      y: { label: 'p', log: true, domain: [least / 2, 1] },
      layers: [
        { kind: 'rule', y: alpha, dash: true, text: `level ${alpha}` },
        ...spec.series,
        chosen?.p != null && {
          kind: 'points',
          x: [chosen.at],
          y: [chosen.p],
          radius: 7,
          hollow: true,
          colour: INK.text,
          label: 'Your test',
        },
      ],
    },
    width,
  );
}

function joined(runs: { p: number | null }[], colour: string, label?: string, offset = 0): Layer[] {
  const x = runs.map((_, i) => i + offset);
  const y = runs.map(({ p }) => p ?? Number.NaN);
  return [
    { kind: 'line', x, y, colour, label },
    { kind: 'points', x, y, colour, opacity: 1 },
  ];
}

export function blockSensitivityChart(
  verdict: Verdict,
  { blocks: runs }: Sensitivity,
  width: number,
): Drawing {
  const { settings } = verdict;
  const at = settings.null === 'block' ? runs.findIndex(({ blocks }) => blocks === settings.blocks) : -1;
  const spec = {
    title: 'p by number of blocks',
    description: `${runs.map(({ blocks, p }) => `${blocks} blocks: ${spelt(p, settings.alpha)}`).join('; ')}.`,
    label: 'Shuffled blocks',
    ticks: runs.map(({ blocks }) => String(blocks)),
    series: joined(runs, INK.accent),
    all: runs.map(({ p }) => p),
  };
  return pChart(verdict, spec, at < 0 ? null : { at, p: runs[at].p }, width);
}

export function bandwidthSensitivityChart(
  frame: Frame,
  verdict: Verdict,
  { bandwidths }: Sensitivity,
  width: number,
): Drawing {
  const { settings } = verdict;
  const side = BANDWIDTH_FACTORS.length;
  const rows = BANDWIDTH_FACTORS.map((_, row) => bandwidths.slice(row * side, (row + 1) * side));
  const names = rows.map(([{ time }]) => formatDuration(frame, short(time)));
  // Lines that share the smallest p would hide one another.
  const offset = (row: number) => 0.06 * (row - (side - 1) / 2);
  const own = BANDWIDTH_FACTORS.indexOf(1);
  const listed = rows.map(
    (runs, row) => `${names[row]} in time: ${runs.map(({ p }) => spelt(p, settings.alpha)).join(', ')}.`,
  );
  const { unit, factor } = shownUnit(frame, rows[own][own].space);
  const spec = {
    title: 'p by bandwidth',
    description: `Under ${NULL_WORDING[settings.null].name}, at ${rows[0].map(({ space }) => formatLength(frame, short(space))).join('; ')} in space. ${listed.join(' ')}`,
    label: withUnit('Bandwidth in space', unit),
    ticks: rows[0].map(({ space }) => formatNumber(short(space * factor))),
    series: rows.flatMap((runs, row) => joined(runs, SERIES[row], `${names[row]} in time`, offset(row))),
    all: bandwidths.map(({ p }) => p),
  };
  return pChart(verdict, spec, { at: own + offset(own), p: rows[own][own].p }, width);
}

export function falseAlarmChart(
  alpha: number,
  { simulatedP, falseAlarms, dataP }: Calibration,
  width: number,
): Drawing {
  const sorted = simulatedP.toSorted();
  const x = [0, ...Array.from(sorted).flatMap((p) => [p, p]), 1];
  const y = x.map((_, i) => Math.floor(i / 2) / sorted.length);
  const [lower, upper] = falseAlarms.interval;
  return chart(
    {
      title: 'False alarms at each level',
      description: `The share of ${sorted.length} separable simulations that the test rejects, against its level. An exact test follows the diagonal. At level ${alpha} the share is ${formatNumber(falseAlarms.rate, 2)}. The data give p = ${formatP(dataP, alpha)}.`,
      height: 180,
      x: { label: 'Level of the test', domain: [0, 1] },
      y: { label: 'Share rejected', domain: [0, 1] },
      layers: [
        {
          kind: 'line',
          x: [0, 1],
          y: [0, 1],
          colour: INK.muted,
          dash: true,
          width: 1,
          label: 'An exact test',
        },
        { kind: 'line', x, y, label: 'This test' },
        { kind: 'segments', x1: [alpha], x2: [alpha], y1: [lower], y2: [upper], colour: INK.text },
        {
          kind: 'points',
          x: [alpha],
          y: [falseAlarms.rate],
          colour: INK.text,
          label: `At ${alpha}, with 95% interval`,
        },
      ],
    },
    width,
  );
}

export function clusterFitChart(frame: Frame, { K, reach }: Calibration, width: number): Drawing {
  const held = 1;
  const cell = held + RATIO_BINS * held;
  const share = (held + 1) / RATIO_BINS;
  const [data, lower, upper] = [K.data, K.lower, K.upper].map((values) => formatNumber(values[cell], 3));
  const { draws, legend } = bandCuts(frame, {
    band: K,
    reach,
    side: RATIO_BINS,
    held,
    name: 'K ÷ K if shuffled',
    simulated: 'the simulations',
    extra: { kind: 'rule', y: 1, dash: true },
  });
  const within = formatReach(frame, { space: share * reach.space, time: share * reach.time });
  const description = `Pairs of events that are close in both space and time, over the number expected where times are shuffled, with steady drift taken off. Within ${within} the data give ${data}, and 95% of the simulations ${lower} to ${upper}.`;
  return panels(
    { title: 'Fit of the cluster model', description, panels: draws, minWidth: 200, legend },
    width,
  );
}
