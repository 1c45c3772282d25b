import { useState } from 'react';
import { type Alarms, alarmsTask, type Band } from '../../../analyses/simulate/alarms';
import { percent } from '../../../exports/p-values';
import { chart, type Draw, INK, type Layer, panels } from '../../../figures';
import { formatCount } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Slider } from '../../../kit/ui';
import { useJob, useLiveJob } from '../../../kit/use-job';
import { Slide, type Step } from './Slide';
import { DAYS, useSeed } from './shared';

const TOWNS = 100;
const NAMES = { pointwise: 'Day-by-day band', global: 'Global envelope' };
type Kind = keyof typeof NAMES;

const request = (seed: number, burst: number, shown: number) => ({
  model: 'poisson-burst',
  values: { burst, burstX: 0.5, burstY: 0.5, burstTime: 0.35, burstWidth: 0.03 },
  period: DAYS,
  seed,
  bandwidth: { space: 0.15, time: 1 },
  times: 60,
  shown,
});

const daysOutside = ({ exceedance }: Band) => exceedance.filter(Boolean).length;

function useTown(seed: number, burst: number, shown: number) {
  return useLiveJob(request(seed, burst, shown), async (taken, options) => {
    const [alarms] = await pool.map(alarmsTask, taken, [0], options);
    return alarms;
  });
}

function bandChart(alarms: Alarms, kind: Kind): Draw {
  const { ts: x, shuffled, pointwise } = alarms;
  const { observed, lower, upper, exceedance } = alarms[kind];
  const faint = (y: Float64Array): Layer => ({
    kind: 'line',
    x,
    y,
    colour: INK.muted,
    width: 0.75,
    opacity: 0.3,
    label: 'Shuffles',
  });
  const dashed = (y: Float64Array): Layer => ({
    kind: 'line',
    x,
    y,
    colour: INK.muted,
    width: 1,
    dash: true,
    label: NAMES.pointwise,
  });
  const outside = observed.map((value, day) => (exceedance[day] ? value : NaN));
  return (width) =>
    chart(
      {
        title: 'S in the town centre, day by day',
        description: `The curve leaves the ${NAMES[kind].toLowerCase()} on ${daysOutside(alarms[kind])} of ${x.length} days.`,
        x: { label: 'Day', domain: DAYS },
        y: { label: 'S', domain: [0, Math.max(2.5, 1.05 * Math.max(...observed, ...upper))] },
        height: 280,
        layers: [
          { kind: 'band', x, lower, upper, colour: INK.accent, opacity: 0.18, label: NAMES[kind] },
          ...(kind === 'global' ? [pointwise.lower, pointwise.upper].map(dashed) : shuffled.map(faint)),
          { kind: 'line', x, y: observed, colour: INK.text, width: 2.5, label: 'The data' },
          { kind: 'points', x, y: outside, colour: INK.excess, opacity: 1, radius: 6, label: 'Alarm' },
        ],
      },
      width,
    );
}

function Pointwise() {
  const [seed, redraw] = useSeed('Draw another town', 2);
  const job = useTown(seed, 0, 20);
  return (
    <Slide
      job={job}
      finding={
        job.latest && (
          <>
            The curve leaves the band on{' '}
            <strong>{formatCount(daysOutside(job.latest.pointwise), 'day')}</strong>, in a town where nothing
            changes.
          </>
        )
      }
      figure={job.latest && <Figure draw={bandChart(job.latest, 'pointwise')} />}
      controls={redraw}
      ask={{
        question: 'Guess: what share of such towns has at least one alarm?',
        answer: 'Most people say 5%. The next step counts them.',
      }}
      deeper="This is a pointwise envelope: at each time, the 5th lowest and 5th highest of 199 permutations. It is a valid test at one time that was chosen before seeing the data."
    >
      <p>A p-value says that something changed. To learn when, follow S at one place through time.</p>
      <p>Shuffle the dates 199 times. For each day, shade the middle 95% of the shuffles.</p>
      <p>It is tempting to call every day outside the band a finding.</p>
    </Slide>
  );
}

const alarmed = (towns: Alarms[], kind: Kind) => towns.filter((town) => daysOutside(town[kind]) > 0).length;

function tally(towns: Alarms[], kinds: Kind[]): Draw {
  const panel = (kind: Kind) => (room: number) => {
    const marks = towns.flatMap((town, row) =>
      [...town.ts].flatMap((t, day) => (town[kind].exceedance[day] ? [[t, row + 1]] : [])),
    );
    const rows = [...new Set(marks.map(([, row]) => row))];
    return chart(
      {
        title: `${NAMES[kind]}: ${alarmed(towns, kind)} towns with an alarm`,
        description: '',
        x: { label: 'Day', domain: DAYS },
        y: { label: 'Town', domain: [TOWNS + 1, 0], grid: false },
        height: 300,
        layers: [
          ...rows.map(
            (row): Layer => ({ kind: 'span', y: [row - 0.5, row + 0.5], colour: INK.excess, opacity: 0.13 }),
          ),
          {
            kind: 'points',
            x: marks.map(([t]) => t),
            y: marks.map(([, row]) => row),
            colour: INK.excess,
            radius: 2.4,
          },
        ],
      },
      room,
    );
  };
  const description = kinds
    .map((kind) => `${NAMES[kind]}: an alarm in ${alarmed(towns, kind)} of ${towns.length} towns.`)
    .join(' ');
  return (width) =>
    panels(
      { title: 'False alarms, one row for each town', description, panels: kinds.map(panel), minWidth: 220 },
      width,
    );
}

function useTally(kinds: Kind[]) {
  const [seed, controls] = useSeed('Draw new towns');
  const job = useJob<Alarms[]>(
    (options, publish) => {
      const towns: Alarms[] = [];
      const onPart = (town: Alarms, run: number) => {
        towns[run] = town;
        publish(towns.filter(Boolean));
      };
      const runs = [...Array(TOWNS).keys()];
      return pool.map(alarmsTask, request(seed, 0, 0), runs, { ...options, stage: 'Testing towns', onPart });
    },
    [seed],
  );
  const towns = job.latest ?? [];
  return { towns, slide: { job, controls, figure: <Figure draw={tally(towns, kinds)} hideTitle /> } };
}

function Count() {
  const { towns, slide } = useTally(['pointwise']);
  const days = towns.reduce((total, town) => total + daysOutside(town.pointwise) / town.ts.length, 0);
  return (
    <Slide
      {...slide}
      finding={
        <>
          False alarms on {percent(days / towns.length)} of days, but in{' '}
          <strong>{percent(alarmed(towns, 'pointwise') / towns.length)} of towns</strong>.
        </>
      }
      ask={{
        question: 'And with a whole map for each day?',
        answer: 'Then there are thousands of cells to look at, and an alarm somewhere is all but certain.',
      }}
      deeper="This is the problem of multiple testing. With m independent looks, the chance of at least one false alarm is 1 − 0.95ᵐ. Neighbouring days are alike, so 60 days act as fewer looks, and dividing the level by 60 would be too strict."
    >
      <p>Here are a hundred towns in which nothing changes, one to a row. Each dot is a false alarm.</p>
      <p>The band keeps its promise: about 5% of days.</p>
      <p>
        But we looked at sixty days, and would have reported any of them. Most towns now have a “finding”.
      </p>
    </Slide>
  );
}

function Global() {
  const [seed, redraw] = useSeed('Draw another town', 2);
  const [burst, setBurst] = useState(0);
  const job = useTown(seed, burst, 0);
  const alarms = job.latest;
  return (
    <Slide
      job={job}
      finding={
        alarms && (
          <>
            The curve leaves the day-by-day band on {formatCount(daysOutside(alarms.pointwise), 'day')}, and{' '}
            <strong>the global envelope on {daysOutside(alarms.global)}</strong>.
          </>
        )
      }
      figure={alarms && <Figure draw={bandChart(alarms, 'global')} />}
      controls={
        <>
          <Slider
            label="Events in a burst on day 21"
            value={burst}
            min={0}
            max={40}
            step={5}
            onChange={setBurst}
          />
          {redraw}
        </>
      }
      ask={{
        question: 'What does the wider band cost?',
        answer:
          'Power. A small burst can cross the day-by-day band and stay inside the envelope, because chance does as much on some day in most towns.',
      }}
      deeper="Each curve is ranked at every time. Its most extreme rank orders the curves, and ties are broken by how often that rank is reached: the extreme rank length, ERL. The envelope is the hull of the least extreme 95%."
    >
      <p>
        The cure is to judge whole curves. Rank the shuffles by their most extreme day, and drop the wildest
        5%.
      </p>
      <p>
        The band around the rest is a <strong>global envelope</strong>.
      </p>
      <p>Now add a real burst. It still breaks through, and shows when.</p>
    </Slide>
  );
}

function CountAgain() {
  const { towns, slide } = useTally(['pointwise', 'global']);
  return (
    <Slide
      {...slide}
      finding={
        <>
          Towns with a false alarm fall from {percent(alarmed(towns, 'pointwise') / towns.length)} to{' '}
          <strong>{percent(alarmed(towns, 'global') / towns.length)}</strong>.
        </>
      }
      ask={{
        question: 'Why is it not exactly 5 towns?',
        answer:
          'Each town has a 5% chance, so a hundred towns usually give from 1 to 9. Draw new ones and watch.',
      }}
      deeper="A global envelope controls the family-wise error rate. Under the null the data are exchangeable with the permutations, so they are among the most extreme 5% of curves with a chance of 5%."
    >
      <p>The same hundred towns, judged both ways.</p>
      <p>With the global envelope, the chance of a false alarm on any day at all is 5%.</p>
      <p>
        Under “The papers’ tests”, the map’s outlines come from one such envelope over every place and time.
        The first screen’s findings allow for their search in the same way.
      </p>
    </Slide>
  );
}

export default [
  { title: 'A band for each day', View: Pointwise },
  { title: 'Count the false alarms', View: Count },
  { title: 'A band for the whole curve', View: Global },
  { title: 'Count again', View: CountAgain },
] satisfies Step[];
