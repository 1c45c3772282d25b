import { useState } from 'react';
import { findTest } from '../../../analyses/power/design';
import { rateChart } from '../../../analyses/power/figures';
import { parseSettings } from '../../../analyses/separability/methods/settings';
import { sideView } from '../../../analyses/simulate/figures';
import { simulate } from '../../../analyses/simulate/simulate';
import type { RunOptions } from '../../../engine/runner';
import { percent, rejects, statedP } from '../../../exports/p-values';
import { chart, type Draw, type Layer, panels, SERIES } from '../../../figures';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Button, Row, Slider } from '../../../kit/ui';
import { useLiveJob } from '../../../kit/use-job';
import type { Pattern } from '../../../stats/pattern';
import { replicatesOf } from './replicates';
import { Slide, type Step } from './Slide';
import { askThreeWays, DAYS, THREE_NULLS, useSeed, useStudy, Verdicts } from './shared';

const EVENTS = 210;
const BLOCKS = 7;

const outbreaks = (size: number) => ({
  model: 'neyman-scott',
  values: { offspring: size, parents: EVENTS / size, trend: 0, spread: 0.03, duration: 0.01 },
  period: DAYS,
});

async function tested({ size, seed }: { size: number; seed: number }, options: RunOptions) {
  const { pattern } = await simulate({ ...outbreaks(size), seed }, pool, options);
  return { pattern, results: await askThreeWays(pattern, { blocks: BLOCKS }, options) };
}

function Clusters() {
  const [size, setSize] = useState(10);
  const [seed, redraw] = useSeed('Draw another town', 2);
  const job = useLiveJob({ size, seed }, tested);
  const { pattern, results: [result] = [] } = job.latest ?? {};
  return (
    <Slide
      job={job}
      finding={
        result && (
          <>
            The truth is separable. Shuffling the dates 199 times gives {statedP(result)}:{' '}
            <strong>{rejects(result) ? 'a false alarm' : 'no alarm'}</strong>.
          </>
        )
      }
      figure={pattern && <Figure draw={(width) => sideView(pattern, { height: 300, time: 'Day' }, width)} />}
      controls={
        <>
          <Slider label="Events in an outbreak" value={size} min={1} max={20} onChange={setSize} />
          {redraw}
        </>
      }
      ask={{
        question: 'How does an outbreak here differ from the burst of lesson 1?',
        answer:
          'Draw another town: the burst would return at the same place and time, but outbreaks land anywhere. In a single data set the two can look alike, and only knowledge of the subject tells them apart.',
      }}
      deeper="This is a Neyman–Scott process. Its first-order intensity is constant, hence separable, but its events are dependent. Permuting times is exact only for independent events."
    >
      <p>Real events breed more events: infections, aftershocks, fires from one storm.</p>
      <p>
        In this town, small outbreaks strike anywhere and at any time with equal chance. The map of risk never
        changes.
      </p>
      <p>Yet the plain shuffle rejects, again and again.</p>
    </Slide>
  );
}

const TITLES = { pure: 'Shuffled times', block: 'Shuffled blocks', shift: 'Shifted times' };

function fourViews(pattern: Pattern, k: number): Draw {
  const size = Math.floor(pattern.t.length / BLOCKS);
  const view = (title: string, { x, t }: Pattern) => {
    const block = (index: number): Layer => ({
      kind: 'points',
      x: t.subarray(index * size, (index + 1) * size),
      y: x.subarray(index * size, (index + 1) * size),
      colour: SERIES[index % SERIES.length],
      hollow: index >= SERIES.length,
      radius: 2.4,
    });
    const layers = Array.from({ length: Math.ceil(t.length / size) }, (_, index) => block(index));
    const frame: Layer = { kind: 'span', opacity: 0.08 };
    const axes = { x: { domain: DAYS, ticks: [] }, y: { domain: [0, 1] as [number, number], ticks: [] } };
    return (room: number) =>
      chart({ title, description: '', ...axes, height: 118, layers: [frame, ...layers] }, room);
  };
  // The k-th shift moves the times by k events, which is too little to see.
  const shift = 1 + ((67 * k) % (pattern.t.length - 1));
  const made = THREE_NULLS.map((model) =>
    view(
      TITLES[model],
      replicatesOf(pattern, parseSettings({ null: model, blocks: BLOCKS }))(model === 'shift' ? shift : k),
    ),
  );
  return (width) =>
    panels(
      {
        title: 'The data and three ways to rearrange them',
        description:
          'Time runs across and x upwards; colours mark seven blocks of consecutive events. Shuffled times scatter each cluster along the time axis. Shuffled blocks and shifted times keep most clusters whole.',
        panels: [view('The data (time across, x up)', pattern), ...made],
        minWidth: width / 2.5,
      },
      width,
    );
}

function ThreeShuffles() {
  const [k, setK] = useState(1);
  const [seed, redraw] = useSeed('Another town', 2);
  const job = useLiveJob({ size: 10, seed }, tested);
  return (
    <Slide
      job={job}
      figure={
        job.latest && (
          <>
            <Figure draw={fourViews(job.latest.pattern, k)} hideTitle />
            <Verdicts results={job.latest.results} />
          </>
        )
      }
      controls={
        <Row equal>
          <Button variant="primary" onClick={() => setK((k % 99) + 1)}>
            Shuffle again
          </Button>
          {redraw}
        </Row>
      }
      ask={{
        question: 'Cover the captions. Which panel is the odd one out?',
        answer:
          'Shuffled times: it has no clusters. Beside such rivals any clustered data look extreme, whether or not the risk moves.',
      }}
      deeper="Block permutation (Ghorbani et al. 2025) sorts the events by time, cuts J equal blocks, and permutes the blocks of times against the places. The shift rotates the sorted times. Both break only the clusters that lie across a cut."
    >
      <p>
        A fair shuffle should look like the data in all but the thing being tested. The plain one smears every
        cluster.
      </p>
      <p>
        So move whole <strong>blocks</strong> of consecutive events, coloured here. Or <strong>shift</strong>{' '}
        them all along in time, like beads on a ring.
      </p>
    </Slide>
  );
}

const CASES = {
  'Nothing changes': { model: 'poisson-burst', values: { events: EVENTS } },
  'Outbreaks only': outbreaks(10),
  'A real drift': { model: 'poisson-drift', values: { events: EVENTS, drift: 0.5 } },
  'A real burst': { model: 'poisson-burst', values: { events: EVENTS, burst: 40 } },
};

function ErrorRates() {
  const [seed, redraw] = useSeed('Draw new towns');
  const job = useStudy({
    cases: Object.values(CASES),
    tests: THREE_NULLS.map((model) => ({ ...findTest(`hsic-${model}`), label: TITLES[model] })),
    options: { replicates: 99, blocks: BLOCKS, seed },
    runs: 100,
  });
  const result = job.latest;
  const [pure, block, shift] = result?.cases[1].rates.map((rate) => percent(rate.rejectionRate)) ?? [];
  const label = 'Separable: rejections are false alarms   |   Not separable: rejections are power';
  return (
    <Slide
      job={job}
      finding={
        result && (
          <>
            False alarms from outbreaks: <strong>{pure}</strong> plain, <strong>{block}</strong> with blocks,{' '}
            <strong>{shift}</strong> with shifts.
          </>
        )
      }
      figure={
        result && (
          <Figure
            draw={(width) => rateChart({ result, at: Object.keys(CASES), label, height: 270 }, width)}
          />
        )
      }
      controls={redraw}
      ask={{
        question: 'So which p-value should you report?',
        answer:
          'All three, because they answer different questions. Shuffled times: are place and time linked at all? Blocks: beyond short-lived clusters? Shifts: as a lasting drift? They stand under “The papers’ tests”. The first screen puts such questions together for you, as the next lesson shows.',
      }}
      deeper="HSIC with median bandwidths, 7 blocks and 99 replicates, on 100 patterns of each kind. Under strong clustering none of the three nulls is exact. The check beside “The papers’ tests”, under Explore, measures the false alarms on data like yours."
    >
      <p>
        Put each shuffle to work on four kinds of town. On the left two, a good test rejects 5% of the time.
        On the right two, as often as it can.
      </p>
      <p>Blocks and shifts raise far fewer false alarms, though still more than 5%.</p>
      <p>The price: to them, one real burst looks much like one more outbreak.</p>
    </Slide>
  );
}

export default [
  { title: 'Clusters without change', View: Clusters },
  { title: 'Three ways to shuffle', View: ThreeShuffles },
  { title: 'What each gets wrong', View: ErrorRates },
] satisfies Step[];
