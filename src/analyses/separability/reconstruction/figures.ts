import { lengthAxis } from '../../../figures/drawing/axis';
import { bandCuts, bandLayers } from '../../../figures/drawing/bands';
import { chart } from '../../../figures/drawing/chart';
import { INK, SERIES } from '../../../figures/drawing/colours';
import type { Layer } from '../../../figures/drawing/layers';
import { panels } from '../../../figures/drawing/panels';
import { sequentialScale } from '../../../figures/drawing/scales';
import type { Draw, Drawing } from '../../../figures/drawing/svg';
import { gridMap } from '../../../figures/map';
import type { Dataset, Frame } from '../../../formats/dataset';
import { formatTime } from '../../../formats/frame';
import { formatDuration } from '../../../formats/quantities';
import { formatCount, formatNumber } from '../../../formats/wording';
import { binEdges } from '../../../stats/clustering/pairs';
import { significant } from '../../../stats/numbers';
import type { Events } from '../../../stats/pattern';
import { J_BINS } from '../../../stats/reconstruction/j-function';
import { D_BINS, K_BINS } from '../../../stats/reconstruction/summaries';
import { countBelow, sum } from '../../../stats/summary';
import type { JCheck, ReconstructionDiagnostics } from '../methods/reconstruction-diagnostics';
import { formatReach, jVerdict } from './wording';

const TERM_NAMES = ['K', 'Neighbours', 'Separable intensity'];
const SIMULATED = 'the reconstructions';

function energyChart({ trace }: ReconstructionDiagnostics, width: number): Drawing {
  const x = trace.map(({ iteration }) => iteration);
  const totals = trace.map(({ terms }) => sum(terms));
  const last = trace[trace.length - 1];
  const ends = TERM_NAMES.map((name, i) => `${name} ${formatNumber(last.terms[i], 2)}`).join(', ');
  return chart(
    {
      title: 'Energy of one reconstruction',
      description: `The energy, a measure of unlikeness to the data, falls from ${formatNumber(totals[0], 3)} to ${formatNumber(totals[totals.length - 1], 3)} in ${formatCount(last.iteration, 'proposal')}. Its weighted terms end at: ${ends}.`,
      height: 178,
      x: { label: 'Proposals' },
      y: { label: 'Energy', log: true },
      layers: [
        { kind: 'line', x, y: totals, colour: INK.text, label: 'Total' },
        ...TERM_NAMES.map(
          (label, i): Layer => ({
            kind: 'line',
            x,
            y: trace.map(({ terms }) => terms[i] || Number.NaN),
            colour: SERIES[i],
            width: 1.25,
            label,
          }),
        ),
      ],
    },
    width,
  );
}

function sideBySide(
  { pattern, frame }: Dataset,
  { example }: ReconstructionDiagnostics,
  width: number,
): Drawing {
  // Colours follow the order of the data's times, so that a busy spell does not take up a single shade.
  const times = pattern.t.toSorted();
  const span = pattern.period[1] - pattern.period[0];
  const scale = {
    ...sequentialScale(1, 'Time'),
    ticks: [0, 0.5, 1].map((position) => ({
      position,
      label: formatTime(frame, times[Math.round(position * (times.length - 1))], span),
    })),
  };
  const dots = ({ x, y, t }: Events): Layer => ({
    kind: 'points',
    x,
    y,
    by: { values: t.map((time) => countBelow(times, time) / times.length), scale },
  });
  const map =
    (title: string, layer: Layer): Draw =>
    (each) =>
      gridMap(
        {
          title,
          description: '',
          window: pattern.window,
          frame,
          height: 260,
          legend: false,
          layers: [layer],
        },
        each,
      );
  const data = dots(pattern);
  return panels(
    {
      title: 'The data beside a reconstruction',
      description: `Two maps of ${formatCount(times.length, 'event')}, coloured by time. The reconstruction is made to cluster as the data do, with a map of risk that keeps its shape.`,
      panels: [map('Data', data), map('Reconstruction', dots(example))],
      minWidth: 150,
      legend: [data],
    },
    width,
  );
}

function kChart(frame: Frame, { K, tuning: { kReach } }: ReconstructionDiagnostics, width: number): Drawing {
  const root = (values: Float64Array) => values.map(Math.sqrt);
  const band = { data: root(K.data), mean: root(K.mean), lower: root(K.lower), upper: root(K.upper) };
  const held = K_BINS - 1;
  const { draws, legend } = bandCuts(frame, {
    band,
    reach: kReach,
    side: K_BINS,
    held,
    name: '√K',
    simulated: SIMULATED,
  });
  const [data, mean] = [band.data, band.mean].map((values) => formatNumber(values[values.length - 1]));
  const description = `The root of the inhomogeneous space-time K-function. Within ${formatReach(frame, kReach)} it is ${data} for the data, and ${mean} for the reconstructions on average.`;
  return panels(
    { title: 'K among the reconstructions', description, panels: draws, minWidth: 200, legend },
    width,
  );
}

function neighbourChart(frame: Frame, { D, tuning }: ReconstructionDiagnostics, width: number): Drawing {
  const distances = binEdges(tuning.dReach.space, D_BINS);
  const curves = Array.from({ length: tuning.neighbours }, (_, k) =>
    distances.map((_, r) => (k + 1) * D_BINS ** 2 - D_BINS + r),
  );
  const ends = curves.map((cells) => cells[D_BINS - 1]);
  const shares = (values: Float64Array) => ends.map((cell) => formatNumber(values[cell], 2)).join(', ');
  const lag = formatDuration(frame, significant(tuning.dReach.time, 3));
  const distance = lengthAxis(frame, 'Distance', tuning.dReach.space);
  return chart(
    {
      title: 'Neighbour fractions among the reconstructions',
      description: `The share of the events with at least k neighbours, for k from 1 to ${tuning.neighbours}. Within ${formatReach(frame, tuning.dReach)} the data give ${shares(D.data)}, and the reconstructions on average ${shares(D.mean)}.`,
      height: 178,
      x: {
        ...distance,
        label: `${distance.label}, within ${lag}`,
        domain: [0, 1.2 * tuning.dReach.space],
      },
      y: { label: 'Share of events', domain: [0, 1] },
      layers: curves.flatMap((cells, k): Layer[] => [
        ...bandLayers(D, distances, cells, SIMULATED),
        {
          kind: 'text',
          x: 1.03 * tuning.dReach.space,
          y: D.data[ends[k]],
          text: `k = ${k + 1}`,
          anchor: 'start',
        },
      ]),
    },
    width,
  );
}

function jChart(frame: Frame, J: JCheck, width: number): Drawing {
  // The cuts run through the largest distance and lag at which J has a value.
  const held = Math.max(
    0,
    binEdges(1, J_BINS).findLastIndex((_, bin) => !Number.isNaN(J.data[bin * (J_BINS + 1)])),
  );
  const { draws, legend } = bandCuts(frame, {
    band: J,
    reach: J.reach,
    side: J_BINS,
    held,
    name: 'J',
    simulated: `${SIMULATED} (global envelope)`,
  });
  const description = `The inhomogeneous space-time J-function, which is 1 for independent events and lower where they cluster. The search does not match it, so it checks the reconstructions: ${jVerdict(J)}.`;
  return panels(
    { title: 'J among the reconstructions', description, panels: draws, minWidth: 200, legend },
    width,
  );
}

/** The diagnostics of the reconstruction null, each with a name for its file. */
export function reconstructionFigures(
  dataset: Dataset,
  made: ReconstructionDiagnostics,
): { name: string; draw: Draw }[] {
  const { J } = made;
  return [
    { name: 'reconstruction-map', draw: (width) => sideBySide(dataset, made, width) },
    { name: 'reconstruction-energy', draw: (width) => energyChart(made, width) },
    { name: 'reconstruction-k', draw: (width) => kChart(dataset.frame, made, width) },
    { name: 'reconstruction-neighbours', draw: (width) => neighbourChart(dataset.frame, made, width) },
    ...(J ? [{ name: 'reconstruction-j', draw: (width: number) => jChart(dataset.frame, J, width) }] : []),
  ];
}
