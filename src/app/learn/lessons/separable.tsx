import { sum } from 'd3';
import { useState } from 'react';
import { meanSlices, rateStrip, timeStrip } from '../../../analyses/simulate/figures';
import { type SimulationRequest, simulate } from '../../../analyses/simulate/simulate';
import {
  chart,
  type Draw,
  gridMap,
  INK,
  panels,
  ratioScale,
  sequentialScale,
  sliceOf,
} from '../../../figures';
import { formatNumber } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Slider } from '../../../kit/ui';
import { useLiveJob } from '../../../kit/use-job';
import { type Grid, sliceAt } from '../../../stats/grid';
import { extent } from '../../../stats/pattern';
import { Slide, type Step } from './Slide';
import { DAYS, STRIP } from './shared';

type Field = { grid: Grid; values: Float64Array };

function useTruth(scenario: Pick<SimulationRequest, 'model' | 'values'>) {
  return useLiveJob(scenario, (taken, options) =>
    simulate({ ...taken, period: DAYS, seed: 1, grid: [36, 36, 60] }, pool, options),
  );
}

/** The share of all events in each unit of area, and the events a day. */
function margins({ grid, values }: Field) {
  const [mean] = meanSlices(grid, values, 1);
  const pixel = grid.dx * grid.dy;
  const total = sum(mean) * pixel;
  return {
    map: mean.map((value) => value / total),
    curve: grid.ts.map((_, slice) => sum(sliceOf(grid, values, slice)) * pixel),
  };
}

function MapTimesCurve() {
  const [day, setDay] = useState(18);
  const job = useTruth({ model: 'poisson-burst', values: { baseline: '4' } });
  const drawn = job.latest;
  const product: Draw | undefined =
    drawn?.field &&
    ((width) => {
      const { grid, values } = drawn.field as Field;
      const { map, curve } = margins({ grid, values });
      const slice = sliceAt(grid, day - 0.5);
      const mapOf = (title: string, shown: Float64Array, most: number) => (room: number) => {
        const field = { grid, values: shown, scale: sequentialScale(most, '', { root: true }) };
        const { window } = drawn.pattern;
        return gridMap({ title, description: '', window, field, legend: false, height: 190 }, room);
      };
      const overTime: Draw = (room) =>
        chart(
          {
            title: '× the curve: when',
            description: '',
            x: { label: 'Day', domain: DAYS },
            y: { label: 'Events a day', domain: [0, 25] },
            height: Math.min(150, room - 50),
            layers: [
              { kind: 'line', x: grid.ts, y: curve, width: 2.5 },
              { kind: 'rule', x: grid.ts[slice] },
              { kind: 'points', x: [grid.ts[slice]], y: [curve[slice]], radius: 5, colour: INK.text },
            ],
          },
          room,
        );
      return panels(
        {
          title: 'A map times a curve',
          description: `A map with a central hill, times a curve that gives ${formatNumber(curve[slice], 2)} events on day ${day}, is the rate on that day.`,
          panels: [
            mapOf('The map: where', map, extent(map)[1]),
            overTime,
            mapOf(`= the rate on day ${day}`, sliceOf(grid, values, slice), extent(values)[1]),
          ],
          minWidth: 150,
        },
        width,
      );
    });
  return (
    <Slide
      job={job}
      figure={
        drawn &&
        product && (
          <>
            <Figure draw={product} hideTitle />
            <Figure draw={(width) => rateStrip(drawn, { ...STRIP, hideLegend: true }, width)} />
          </>
        )
      }
      controls={<Slider label="Day" value={day} min={1} max={60} onChange={setDay} />}
      ask={{
        question: 'Day 30 is far busier than day 5. Is that still separable?',
        answer:
          'Yes. The total may rise and fall as it likes. Only each place’s share of it must stay the same.',
      }}
      deeper="The intensity ρ(u, t) is the expected number of events per unit of area and time at place u and time t. It is first-order separable if ρ(u, t) = ρ₁(u) ρ₂(t)."
    >
      <p>
        Picture sixty days of flu cases in a town. More people live in the middle, and cases peak on day 30.
      </p>
      <p>
        The rate is <strong>separable</strong> if one map says where and one curve says when. Then you can
        study each alone.
      </p>
      <p>Move the day. The map brightens and dims, but it never changes shape.</p>
    </Slide>
  );
}

/** The true rate, and beneath it the rate divided by the product of its own margins. */
function useDeparture(scenario: Pick<SimulationRequest, 'model' | 'values'>) {
  const job = useTruth(scenario);
  const drawn = job.latest;
  if (!drawn?.field) return { job, figure: null };
  const { grid, values } = drawn.field;
  const { map } = margins(drawn.field);
  const slices = meanSlices(grid, values, STRIP.count).map((rate) => {
    const total = sum(rate) * grid.dx * grid.dy;
    return rate.map((value, pixel) => value / (total * map[pixel]));
  });
  const [least, most] = extent(slices.flatMap(extent)).map((ratio) => formatNumber(ratio, 2));
  const ratios = {
    title: 'The rate ÷ (its average map × its curve)',
    description: `The ratio runs from ${least} to ${most}. It is 1 everywhere exactly when the rate is separable.`,
    pattern: drawn.pattern,
    ...STRIP,
    field: { grid, slices, scale: ratioScale(4, 'Ratio: red is more than separable, blue is less') },
    hideEvents: true,
  };
  const figure = (
    <>
      <Figure draw={(width) => rateStrip(drawn, { ...STRIP, hideLegend: true }, width)} />
      <Figure draw={(width) => timeStrip(ratios, width)} />
    </>
  );
  const finding = (
    <>
      <strong>{drawn.truth.separable ? 'Separable.' : 'Not separable.'}</strong> {drawn.truth.reason}
    </>
  );
  return { job, figure, finding };
}

function Burst() {
  const [burst, setBurst] = useState(60);
  const values = { baseline: '4', burst, burstTime: 0.25, burstWidth: 0.06 };
  return (
    <Slide
      {...useDeparture({ model: 'poisson-burst', values })}
      controls={
        <Slider label="Events in the burst" value={burst} min={0} max={150} step={10} onChange={setBurst} />
      }
      ask={{
        question: 'Why is the same spot blue on the other days?',
        answer:
          'The burst raises the average map there. Against that average, every other day looks short of events. A deficit is often the shadow of an excess.',
      }}
      deeper="The separable stand-in is ρ_sep(u, t) = ρ_space(u) ρ_time(t) / n, the product of the two margins. This is the Poisson model of Ghorbani et al. (2021), where the size of the burst is γ."
    >
      <p>Now an outbreak strikes one district for about ten days. No single map fits all the days.</p>
      <p>
        To see the misfit, divide the rate by its own map × curve. Red is more than that predicts, and blue is
        less.
      </p>
      <p>Take the burst down to 0 and the colours vanish.</p>
    </Slide>
  );
}

function Drift() {
  const [drift, setDrift] = useState(0.4);
  return (
    <Slide
      {...useDeparture({ model: 'poisson-drift', values: { drift } })}
      controls={
        <Slider label="Distance moved" value={drift} min={0} max={1} step={0.05} onChange={setDrift} />
      }
      ask={{
        question: 'Would one map and one curve ever reveal the drift?',
        answer:
          'No. The map would show only a wider hill, and the curve would look as before. The drift lies in which places go with which times.',
      }}
      deeper="Any rate whose logarithm has a term in both place and time, such as γ′·x·t, is not separable. The margins do not determine that term."
    >
      <p>
        The other way to break it is slow: the hill of risk moves across the town, like a spreading front.
      </p>
      <p>A burst leaves one hot spot. A drift leaves red and blue halves that trade places.</p>
      <p>Both are failures of separability, but different tests are good at finding them.</p>
    </Slide>
  );
}

export default [
  { title: 'A map times a curve', View: MapTimesCurve },
  { title: 'Add a burst', View: Burst },
  { title: 'Add a drift', View: Drift },
] satisfies Step[];
