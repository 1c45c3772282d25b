import { bin, range } from 'd3';
import { FastForward, RotateCcw, Shuffle } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { findTest } from '../../../analyses/power/design';
import { runTest } from '../../../analyses/separability/methods/run-test';
import { parseSettings } from '../../../analyses/separability/methods/settings';
import { sideView } from '../../../analyses/simulate/figures';
import { simulate } from '../../../analyses/simulate/simulate';
import type { RunOptions } from '../../../engine/runner';
import { formatP, percent } from '../../../exports/p-values';
import { chart, type Draw, INK, type Layer, SERIES } from '../../../figures';
import { formatCount, formatNumber } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Button, Row, Segmented, Slider } from '../../../kit/ui';
import { useLiveJob } from '../../../kit/use-job';
import { replicatesOf } from './replicates';
import { Slide, type Step } from './Slide';
import { DAYS, useSeed, useStudy } from './shared';
import { useGlide } from './use-glide';

const SHUFFLES = 100;
const EVENTS = 70;
const SETTINGS = parseSettings({ null: 'pure', replicates: SHUFFLES });
const scenario = (drift: number) => ({
  model: 'poisson-drift',
  values: { drift, events: EVENTS },
  period: DAYS,
});

async function shuffled({ drift, seed }: { drift: number; seed: number }, options: RunOptions) {
  const { pattern } = await simulate({ ...scenario(drift), seed }, pool, options);
  const { statistic, distribution } = await runTest(pattern, SETTINGS, pool, options);
  const scores = [statistic, ...(distribution?.values ?? [])].map((hsic) => 1000 * hsic);
  return { replicate: replicatesOf(pattern, SETTINGS), scores };
}

type Shuffled = Awaited<ReturnType<typeof shuffled>>;

function Moving({
  of,
  k,
  milliseconds,
  height,
}: {
  of: Shuffled;
  k: number;
  milliseconds: number;
  height: number;
}) {
  const pattern = useMemo(() => of.replicate(k), [of, k]);
  const t = useGlide(pattern.t, milliseconds);
  const { x } = pattern;
  const half = (early: boolean): Layer => ({
    kind: 'points',
    x: t.map((time, i) => (i < t.length / 2 === early ? time : NaN)),
    y: x,
    radius: 4.5,
    colour: SERIES[early ? 0 : 1],
    label: early ? 'Early in the real data' : 'Late in the real data',
  });
  const [edge, reach] = [x.map(() => 0), (length: number) => x.map(() => length)];
  const tick = { kind: 'segments', colour: INK.muted, width: 1 } as const;
  const layers: Layer[] = [
    { ...tick, x1: pattern.t, x2: pattern.t, y1: edge, y2: reach(10 / height) },
    { ...tick, x1: edge, x2: reach(1), y1: x, y2: x },
    half(true),
    half(false),
  ];
  const compact = height < 200;
  const title = k === 0 ? 'The real data, from the side' : `Shuffle ${k}`;
  return (
    <Figure
      draw={(width) => sideView(pattern, { title, layers, height, time: 'Day', legend: !compact }, width)}
      bare={compact}
    />
  );
}

function OneShuffle() {
  const [k, setK] = useState(0);
  const job = useLiveJob({ drift: 0.7, seed: 1 }, shuffled);
  const scores = job.latest?.scores;
  return (
    <Slide
      job={job}
      finding={
        scores && (
          <>
            The score for a link between place and time is <strong>{formatNumber(scores[0], 2)}</strong> in
            the real data
            {k > 0 && (
              <>
                , and <strong>{formatNumber(scores[k], 2)}</strong> here
              </>
            )}
            .
          </>
        )
      }
      figure={job.latest && <Moving of={job.latest} k={k} milliseconds={1600} height={290} />}
      controls={
        <Row equal>
          <Button icon={Shuffle} variant="primary" onClick={() => setK((k % SHUFFLES) + 1)}>
            Shuffle the dates
          </Button>
          <Button icon={RotateCcw} onClick={() => setK(0)}>
            Put them back
          </Button>
        </Row>
      }
      ask={{
        question: 'What does a shuffle keep, and what does it destroy?',
        answer:
          'Watch the ticks on the axes: it keeps every place and every date, so the map and the curve are unchanged. It destroys only their pairing.',
      }}
      deeper="The score is 1000 × HSIC, the Hilbert–Schmidt independence criterion. It is large when events that are close in space also tend to be close in time. For a separable Poisson process, every pairing of the places with the times is equally likely."
    >
      <p>Here early events lie to the west and late ones to the east. A drift, or luck?</p>
      <p>If the rate were separable, any date could have gone with any place.</p>
      <p>So deal the dates out again at random, and see what luck looks like.</p>
    </Slide>
  );
}

function pile([observed, ...all]: number[], count: number): Draw {
  const top = 1.08 * Math.max(observed, ...all);
  const bins = bin()
    .domain([0, top])
    .thresholds(range(1, 40).map((i) => (i * top) / 40));
  const bars = (values: number[]) => {
    const groups = bins(values);
    const [from, to] = [groups.map(({ x0 = 0 }) => x0), groups.map(({ x1 = 0 }) => x1)];
    return { kind: 'bars', from, to, value: groups.map(({ length }) => length) } as const;
  };
  const sofar = all.slice(0, count);
  return (width) =>
    chart(
      {
        title: 'The scores of the shuffles',
        description: `A histogram of ${formatCount(count, 'score')}. The real data score ${formatNumber(observed, 2)}.`,
        x: { label: 'Score', domain: [0, top] },
        y: { label: 'Shuffles', domain: [0, Math.max(...bars(all).value) + 1] },
        height: 150,
        layers: [
          bars(sofar),
          { kind: 'rule', x: observed, text: 'the real data', colour: INK.excess, width: 2.5 },
        ],
      },
      width,
    );
}

function Hundred() {
  const [drift, setDrift] = useState(0.7);
  const [{ count, goal }, setPile] = useState({ count: 0, goal: 0 });
  const job = useLiveJob({ drift, seed: 1 }, shuffled);
  useEffect(() => {
    if (count >= goal) return;
    // The first few go slowly enough to follow.
    const timer = setTimeout(() => setPile({ count: count + 1, goal }), Math.max(30, 450 - 75 * count));
    return () => clearTimeout(timer);
  }, [count, goal]);
  const scores = job.latest?.scores ?? [];
  const higher = scores.slice(1, count + 1).filter((score) => score >= scores[0]).length;
  const full = count === SHUFFLES;
  return (
    <Slide
      job={job}
      busy={count < goal}
      finding={
        <>
          Of {formatCount(count, 'shuffle')}, {higher} scored as high as the real data:{' '}
          <strong>
            p = (1 + {higher}) ÷ (1 + {count}) = {formatP((1 + higher) / (1 + count))}
          </strong>
        </>
      }
      figure={
        job.latest && (
          <>
            <Moving of={job.latest} k={count} milliseconds={count < 6 ? 350 : 60} height={110} />
            <Figure draw={pile(scores, count)} />
          </>
        )
      }
      controls={
        <>
          <Row equal>
            <Button icon={Shuffle} disabled={full} onClick={() => setPile({ count: count + 1, goal: 0 })}>
              One more
            </Button>
            <Button
              icon={full ? RotateCcw : FastForward}
              variant="primary"
              onClick={() => setPile(full ? { count: 0, goal: 0 } : { count, goal: SHUFFLES })}
            >
              {full ? 'Start again' : 'A hundred'}
            </Button>
          </Row>
          <Slider label="True drift" value={drift} min={0} max={1} step={0.1} onChange={setDrift} />
        </>
      }
      ask={{
        question: 'Why add 1 above and below?',
        answer:
          'If nothing is going on, the real data are just one more shuffle, so they count too. That is why a hundred shuffles can never give a p below 1/101.',
      }}
      deeper="This is a Monte Carlo permutation test, and the pile is the null distribution. Under the null, the chance that p ≤ α is at most α, whatever the number of shuffles. The p-value is not the chance that the rate is separable."
    >
      <p>One shuffle proves nothing. Score a hundred, and pile the scores up: this is what luck can do.</p>
      <p>
        The <strong>p-value</strong> is the share that score at least as high as the real data. At 0.05 or
        less, we reject luck as the explanation.
      </p>
    </Slide>
  );
}

const TRUTHS = [
  { value: '0', label: 'No drift' },
  { value: '0.3', label: 'Slight' },
  { value: '0.6', label: 'Strong' },
];

function pValueChart(pValues: number[]): Draw {
  const from = range(20).map((i) => i / 20);
  const to = range(1, 21).map((i) => i / 20);
  const value = from.map((low, i) => pValues.filter((p) => p > low && p <= to[i]).length);
  return (width) =>
    chart(
      {
        title: 'One p-value for each simulated town',
        description: `Counts of p-values in twenty equal steps from 0 to 1: ${value.join(', ')}.`,
        x: { label: 'p-value', domain: [0, 1] },
        y: { label: 'Towns', domain: [0, Math.max(60, ...value)] },
        height: 280,
        layers: [
          {
            kind: 'bars',
            from,
            to,
            value: value.slice(0, 1),
            colour: INK.excess,
            opacity: 1,
            label: 'Rejected: p ≤ 0.05',
          },
          { kind: 'bars', from, to, value: value.with(0, 0), label: 'Not rejected' },
          { kind: 'rule', y: pValues.length / 20, dash: true, label: 'One in twenty' },
        ],
      },
      width,
    );
}

function ManyTowns() {
  const [drift, setDrift] = useState('0');
  const [seed, redraw] = useSeed('Draw new towns');
  const job = useStudy({
    cases: [scenario(Number(drift))],
    tests: [findTest('hsic-pure')],
    options: { replicates: 99, seed },
    runs: 400,
  });
  const { separable, rates } = job.latest?.cases[0] ?? {};
  const rate = rates?.[0];
  return (
    <Slide
      job={job}
      finding={
        rate && (
          <>
            The test rejected in {rate.rejections} of {rate.pValues.length} towns:{' '}
            <strong>
              {percent(rate.rejectionRate)} {separable ? 'false alarms' : 'power'}
            </strong>
            .
          </>
        )
      }
      figure={rate && <Figure draw={pValueChart(rate.pValues)} />}
      controls={
        <>
          <Segmented label="The truth" value={drift} options={TRUTHS} onChange={setDrift} />
          {redraw}
        </>
      }
      ask={{
        question: 'With a slight drift, what does p = 0.3 tell you?',
        answer:
          'Very little: many towns with a real drift give it. A large p-value means no evidence, and never “separable”.',
      }}
      deeper="The share of false alarms is the test’s level, or type I error rate. Power is one minus the type II error rate. The power lab, under Simulate, measures both for any model and test."
    >
      <p>Can the test be trusted? Simulate 400 towns whose truth we know, and test each.</p>
      <p>
        With no drift, every p-value is as likely as any other, so about one town in twenty raises a{' '}
        <strong>false alarm</strong>.
      </p>
      <p>
        With a drift, p-values pile up near 0. The share caught is the <strong>power</strong>.
      </p>
    </Slide>
  );
}

export default [
  { title: 'One shuffle', View: OneShuffle },
  { title: 'A hundred shuffles', View: Hundred },
  { title: 'False alarms and power', View: ManyTowns },
] satisfies Step[];
