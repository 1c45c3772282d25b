import { useState } from 'react';
import { findTest } from '../../../analyses/power/design';
import { rateChart } from '../../../analyses/power/figures';
import { runTest } from '../../../analyses/separability/methods/run-test';
import { parseSettings } from '../../../analyses/separability/methods/settings';
import { datasetOf } from '../../../analyses/simulate/dataset';
import { rateStrip, sideView } from '../../../analyses/simulate/figures';
import { type Scenario, simulate } from '../../../analyses/simulate/simulate';
import { estimateSurface } from '../../../analyses/surface/estimate';
import type { RunOptions } from '../../../engine/runner';
import { percent, rejects, statedP } from '../../../exports/p-values';
import { PLAIN_FRAME } from '../../../formats/frame';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Segmented, Slider } from '../../../kit/ui';
import { useLiveJob } from '../../../kit/use-job';
import { EXAMPLES } from '../../examples';
import { Gallery } from '../../examples/Gallery';
import { toldOf, verdictOn } from '../../simulate/live-answer';
import { Slide, type Step } from './Slide';
import { DAYS, STRIP, TOWN, useSeed, useStudy } from './shared';
import { stripOfS } from './strip-of-s';

/** 0.07 events a day in each km² are 420 in all. */
const town = (formula: string): Scenario => ({
  model: 'custom',
  values: { formula },
  window: TOWN,
  period: DAYS,
});

const TOWNS = {
  'A small outbreak': town('0.07 + 16*dnorm(x, 6, 0.2)*dnorm(y, 4, 0.2)*dnorm(t, 35, 0.7)'),
  'A gentle drift': town('0.07*(1 + 0.65*(x/5 - 1)*(t/30 - 1))'),
};
const BLURS = {
  narrow: { bandwidthSpace: 0.4, bandwidthTime: 2 },
  wide: { bandwidthSpace: 3.5, bandwidthTime: 14 },
};
type Blur = keyof typeof BLURS;

function blurred({ blur, seed }: { blur: Blur; seed: number }, options: RunOptions) {
  const settings = parseSettings({
    ...BLURS[blur],
    null: 'pure',
    replicates: 499,
    grid: [32, 32, STRIP.count],
  });
  return Promise.all(
    Object.entries(TOWNS).map(async ([name, scenario]) => {
      const { pattern } = await simulate({ ...scenario, seed }, pool, options);
      const surface = await estimateSurface(pattern, { ...settings, support: 'window' }, pool, options);
      return {
        name,
        pattern,
        surface,
        result: await runTest(pattern, settings, pool, { ...options, smoothing: surface }),
      };
    }),
  );
}

function OneBlur() {
  const [blur, setBlur] = useState<Blur>('wide');
  const [seed, redraw] = useSeed();
  const job = useLiveJob({ blur, seed }, blurred);
  return (
    <Slide
      job={job}
      finding={job.latest?.map(({ name, result }) => (
        <span key={name}>
          {name}: <strong>{rejects(result) ? 'found' : 'missed'}</strong>, {statedP(result)}.{' '}
        </span>
      ))}
      figure={job.latest?.map(({ name, pattern, surface }, row) => (
        <Figure key={name} draw={stripOfS(name, pattern, surface, row === 0)} />
      ))}
      controls={
        <>
          <Segmented<Blur>
            label="Blur"
            value={blur}
            options={Object.entries(BLURS).map(([value, { bandwidthSpace, bandwidthTime }]) => ({
              value: value as Blur,
              label: `${bandwidthSpace} km, ${bandwidthTime} days`,
            }))}
            onChange={setBlur}
          />
          {redraw}
        </>
      }
      ask={{
        question: 'Why not try both, and report the smaller p?',
        answer:
          'Each try is another chance of a false alarm. The shuffled data must be given the same tries, or the p-value is too small.',
      }}
      deeper="HSIC under 499 shuffles of the times, at the chosen bandwidths. The wide ones are close to those of the median rule, which the papers use."
    >
      <p>
        Two towns really change. One has an outbreak in a few streets, around day 35. In the other, risk
        creeps from west to east.
      </p>
      <p>A wide blur dilutes the outbreak. A narrow one loses the drift in noise.</p>
      <p>With real data, you do not know which town you are in.</p>
    </Slide>
  );
}

const CASES = { 'Nothing changes': town('0.07'), ...TOWNS };

function EverySize() {
  const [seed, redraw] = useSeed('Draw new towns');
  const hsic = findTest('hsic-pure');
  const job = useStudy({
    cases: Object.values(CASES),
    tests: [
      ...Object.entries(BLURS).map(([id, blur]) => ({
        id,
        label: `One ${id} blur`,
        options: { ...hsic.options, ...blur },
      })),
      { ...findTest('linked'), label: 'Every size at once' },
    ],
    options: { replicates: 199, seed },
    runs: 100,
  });
  const result = job.latest;
  const [alarms, outbreaks, drifts] = result?.cases.map(({ rates }) => percent(rates[2].rejectionRate)) ?? [];
  return (
    <Slide
      job={job}
      finding={
        result?.cases.every(({ patterns }) => patterns > 0) && (
          <>
            Every size at once finds <strong>{outbreaks}</strong> of outbreaks and <strong>{drifts}</strong>{' '}
            of drifts, with <strong>{alarms}</strong> false alarms.
          </>
        )
      }
      figure={
        result && (
          <Figure
            draw={(width) =>
              rateChart({ result, at: Object.keys(CASES), label: 'Kind of town', height: 270 }, width)
            }
          />
        )
      }
      controls={redraw}
      ask={{
        question: 'What does the search cost?',
        answer:
          'Some power against whichever single blur happens to be right. If you know the size before you see the data, one blur is better.',
      }}
      deeper="The search joins a space-time scan over discs and intervals of every size with smooth statistics at several scales. Each is judged against shuffles that are searched alike, and they share the 5% between them. 100 patterns of each kind, 199 replicates."
    >
      <p>So search every size: small and brief, wide and slow, and all between.</p>
      <p>
        Search each shuffle just as hard, and compare the best with the best. In the long run, false alarms
        stay within 5%; a hundred towns can stray from that.
      </p>
      <p>That is the first question behind Sepscope’s answer. It needs no bandwidth.</p>
    </Slide>
  );
}

const ONSET = 30;

async function answered({ days, seed }: { days: number; seed: number }, options: RunOptions) {
  const district = `dnorm(x, 7.5, 0.7)*dnorm(y, 7, 0.7)*(t > ${ONSET} & t < ${ONSET + days})`;
  const drawn = await simulate({ ...town(`0.07 + 8*${district}`), seed, grid: [32, 32, 60] }, pool, options);
  const frame = {
    ...PLAIN_FRAME,
    space: { kind: 'planar', xName: 'x_km', yName: 'y_km' },
    time: { kind: 'number', name: 'day' },
  } as const;
  return { drawn, answer: await verdictOn({ ...datasetOf('town', drawn), frame }, options) };
}

function DoesItStay() {
  const [days, setDays] = useState(5);
  const [seed, redraw] = useSeed();
  const job = useLiveJob({ days, seed }, answered);
  const { drawn, answer } = job.latest ?? {};
  const told = answer && toldOf(answer);
  return (
    <Slide
      job={job}
      finding={
        told && (
          <>
            <strong>{told.headline}</strong> <small>{told.detail}</small>
          </>
        )
      }
      figure={
        drawn && (
          <>
            <Figure draw={(width) => rateStrip(drawn, { ...STRIP, hideLegend: true }, width)} hideTitle />
            <Figure
              draw={(width) => sideView(drawn.pattern, { height: 150, time: 'Day' }, width)}
              hideTitle
            />
          </>
        )
      }
      controls={
        <>
          <Slider
            label="The trouble lasts"
            value={days}
            min={2}
            max={DAYS[1] - ONSET}
            format={(v) => `${v} days`}
            onChange={setDays}
          />
          {redraw}
        </>
      }
      ask={{
        question: 'Why does the difference matter?',
        answer:
          'A hot spot calls for a response there and then, and the old map still holds afterwards. A lasting change calls for a new map.',
      }}
      deeper="The hot spot is judged against shuffled times, which any cluster can beat. It is called lasting once it has run to the end of the record for long enough, and recent until then. Between the two there is no sharp line, only how long a cluster could be."
    >
      <p>On day {ONSET}, trouble starts in the north-east.</p>
      <p>
        If it soon ends, it is a <strong>hot spot</strong>: real, but the kind of thing that flares up even
        where the risk is fixed.
      </p>
      <p>
        Let it run on, and no passing cluster can explain it. That is a <strong>lasting change</strong>.
      </p>
    </Slide>
  );
}

const ONE_OF_EACH = ['fixed-map', 'earthquakes', 'night-district', 'moved-market'];

function FourAnswers() {
  return (
    <Slide
      figure={
        <Gallery examples={ONE_OF_EACH.flatMap((id) => EXAMPLES.filter((example) => example.id === id))} />
      }
      ask={{
        question: 'Which of the four are separable?',
        answer:
          'The last two are not. The first may be, though no test can prove it. The second is open: clusters give hot spots even where the expected map is fixed.',
      }}
    >
      <p>So the first screen gives one of four answers.</p>
      <p>
        <strong>No sign</strong> of change. <strong>Hot spots</strong> that pass. A map that{' '}
        <strong>recurs</strong> with the hour, the week or the season. Or a <strong>lasting</strong> change.
      </p>
      <p>Open one of each, and press “Why?” for the evidence.</p>
    </Slide>
  );
}

export default [
  { title: 'One blur sees one size', View: OneBlur },
  { title: 'Search every size', View: EverySize },
  { title: 'Does it stay?', View: DoesItStay },
  { title: 'Four answers', View: FourAnswers },
] satisfies Step[];
