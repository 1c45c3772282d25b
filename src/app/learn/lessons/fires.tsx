import { groups, range } from 'd3';
import { ScanSearch } from 'lucide-react';
import { useState } from 'react';
import { findingChart } from '../../../analyses/findings/figures';
import { parseSettings, type Settings } from '../../../analyses/separability/methods/settings';
import { eventsDuring } from '../../../analyses/simulate/figures';
import { estimateSurface } from '../../../analyses/surface/estimate';
import { formatP, percent } from '../../../exports/p-values';
import {
  chart,
  type Draw,
  gridMap,
  histogram,
  INK,
  type Layer,
  panels,
  ratioScale,
  sliceOf,
  timeAxis,
} from '../../../figures';
import type { Dataset } from '../../../formats/dataset';
import { formatPeriod } from '../../../formats/frame';
import { formatCount, formatNumber } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Button, Segmented } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import type { Events, Pattern } from '../../../stats/pattern';
import { openExample } from '../../examples';
import { verdictOn } from '../../simulate/live-answer';
import { FIRES, isOnGrid, loadFires, rounded, startOf, unchanging } from './fires-data';
import { Slide, type Step } from './Slide';
import { askThreeWays, useSeed, Verdicts } from './shared';

const LOCAL: Partial<Settings> = { bandwidthSpace: 2 };
const during = (pattern: Pattern, first: number, last: number) =>
  eventsDuring(pattern, [startOf(first), startOf(last + 1)]);

/** One dot a place, with an area that grows with the fires that share it. */
function stackedDots({ x, y }: Events): Layer[] {
  const stacks = groups(range(x.length), (i) => `${x[i]} ${y[i]}`).map(([, fires]) => fires);
  return groups(stacks, ({ length }) => length).map(([count, places]) => ({
    kind: 'points',
    x: places.map(([first]) => x[first]),
    y: places.map(([first]) => y[first]),
    radius: 1.15 * Math.sqrt(count),
    colour: INK.text,
    opacity: 0.7,
  }));
}

function dotMaps(pattern: Pattern, spans: [first: number, last: number][]): Draw {
  const maps = spans.map(([first, last]) => (room: number) => {
    const layers = stackedDots(during(pattern, first, last));
    const title = `${first}–${last}`;
    return gridMap({ title, description: '', window: pattern.window, layers, height: 280 }, room);
  });
  const inWords = spans.map(([first, last]) => {
    const { y } = during(pattern, first, last);
    return `${first}–${last}: ${formatCount(y.length, 'fire')}, which stand in ${formatCount(new Set(y).size, 'row')}.`;
  });
  return (width) =>
    panels(
      {
        title: 'The fires as they were recorded',
        description: inWords.join(' '),
        panels: maps,
        minWidth: 150,
      },
      width,
    );
}

/** Tests a version of the fires, and shows its maps while the tests run. */
function useTested(version: (pattern: Pattern) => Pattern, inputs: unknown[]) {
  return useJob<{ pattern: Pattern; results?: Awaited<ReturnType<typeof askThreeWays>> }>(
    async (options, publish) => {
      const pattern = version((await loadFires(options)).pattern);
      publish({ pattern });
      return { pattern, results: await askThreeWays(pattern, LOCAL, options) };
    },
    inputs,
  );
}

function Tested({
  shown,
  spans,
}: {
  shown: ReturnType<typeof useTested>['latest'];
  spans: [number, number][];
}) {
  if (!shown) return null;
  return (
    <>
      <Figure draw={dotMaps(shown.pattern, spans)} hideTitle />
      {shown.results && <Verdicts results={shown.results} />}
    </>
  );
}

function margins({ pattern, frame }: Dataset): Draw {
  const { window, period, t } = pattern;
  const map: Draw = (room) =>
    gridMap({ title: 'The map', description: '', window, events: pattern, height: 320 }, room);
  const curve: Draw = (room) =>
    chart(
      {
        title: 'The curve',
        description: '',
        x: timeAxis(frame, period),
        y: { label: 'Fires in 50 days' },
        height: 270,
        layers: [histogram(t, { bins: 73, colour: INK.accent })],
      },
      room,
    );
  const description =
    'A map of every fire, and their counts over time, which peak each summer and are highest around 2004.';
  return (width) =>
    panels(
      { title: 'Forest fires in Castilla-La Mancha', description, panels: [map, curve], minWidth: 220 },
      width,
    );
}

function TheFile() {
  const job = useJob(loadFires, []);
  const dataset = job.latest;
  return (
    <Slide
      job={job}
      finding={
        dataset && (
          <>
            <strong>{formatCount(dataset.pattern.t.length, 'fire')}</strong>,{' '}
            {formatPeriod(dataset.frame, dataset.pattern.period)}; {formatCount(dataset.dropped, 'row')} left
            out. <small>Data: {FIRES.credit}</small>
          </>
        )
      }
      figure={dataset && <Figure draw={margins(dataset)} hideTitle />}
      ask={{
        question: 'Fires peak every summer. Does that break separability?',
        answer: 'Not if the whole region peaks together. The curve may have any shape.',
      }}
      deeper="The columns are x_km, y_km and date. The window is the region’s outline, from a GeoJSON file. Without one, Sepscope draws a hull around the events."
    >
      <p>Imagine that a fire service in central Spain asks: can one map of risk serve for every year?</p>
      <p>
        Drop its file on Sepscope, with one row for each fire. First check what was read: the count, the dates
        and the outline.
      </p>
      <p>The map and the curve alone cannot answer the question.</p>
    </Slide>
  );
}

function Regional() {
  const job = useJob(async (options) => {
    const { pattern } = await loadFires(options);
    const surface = await estimateSurface(pattern, parseSettings({ grid: [40, 40, 5] }), pool, options);
    return { pattern, surface, results: await askThreeWays(pattern, {}, options) };
  }, []);
  const { pattern, surface, results } = job.latest ?? {};
  const scale = ratioScale(1.25, 'S: red is more than separable, blue is less');
  const maps: Draw | undefined =
    pattern &&
    surface &&
    ((width) => {
      const { grid, S } = surface;
      const map = (slice: number) => (room: number) => {
        const field = { grid, values: sliceOf(grid, S, slice), scale };
        const title = `${1998 + 2 * slice}–${1999 + 2 * slice}`;
        return gridMap({ title, description: '', window: pattern.window, field, legend: false }, room);
      };
      const description = 'S in the middle of five stretches of two years. It stays near 1.';
      const legend = [{ kind: 'heat', ...grid, values: [], scale } as const];
      return panels(
        { title: 'S at the regional scale', description, panels: range(5).map(map), minWidth: 60, legend },
        width,
      );
    });
  return (
    <Slide
      job={job}
      finding={
        surface &&
        `The papers’ bandwidths are ${formatNumber(surface.bandwidth.space, 3)} km and ${formatNumber(surface.bandwidth.time, 3)} days.`
      }
      figure={
        maps &&
        results && (
          <>
            <Figure draw={maps} hideTitle />
            <Verdicts results={results} />
          </>
        )
      }
      ask={{
        question: 'The three p-values disagree. Is one of them wrong?',
        answer:
          'No. A bad week or a bad summer in one area is enough for the plain shuffle. The other two allow for it.',
      }}
      deeper="HSIC with median bandwidths. With thousands of events the plain shuffle detects very small departures, so read the size of S as well as the p-value."
    >
      <p>
        Start with the papers’ test. Its blur is wide, so it asks about whole provinces, and years at a time.
      </p>
      <p>
        Place and time are linked. But S stays close to 1, and neither blocks nor shifts see anything beyond
        clustering.
      </p>
      <p>At this scale there is no evidence of a lasting change.</p>
    </Slide>
  );
}

const FIRST_AND_LAST: [number, number][] = [
  [1998, 1999],
  [2006, 2007],
];

function Local() {
  const job = useTested((pattern) => pattern, []);
  const pattern = job.latest?.pattern;
  const onGrid = (year: number) => {
    const { y = new Float64Array() } = pattern ? during(pattern, year, year) : {};
    return percent(y.filter(isOnGrid).length / y.length);
  };
  return (
    <Slide
      job={job}
      figure={<Tested shown={job.latest} spans={FIRST_AND_LAST} />}
      ask={{
        question: 'What is odd about the early map?',
        answer: `The fires stand in rows. Early reports gave only the middle of a 10 km square: ${onGrid(1998)} of fires in 1998, ${onGrid(2003)} in 2003 and ${onGrid(2007)} in 2007.`,
      }}
      deeper="HSIC with a spatial bandwidth of 2 km. A test sees only the recorded coordinates, so a change in their precision is a change in the recorded intensity."
    >
      <p>Suppose that crews are placed village by village. Ask again with a blur of only 2 km.</p>
      <p>Now all three tests reject. It seems that local risk has moved.</p>
      <p>Before you publish, look at the raw dots.</p>
    </Slide>
  );
}

const RECORDING = [
  { value: 'exact', label: 'Exactly' },
  { value: 'rounded', label: 'By 10 km square' },
];

function Experiment() {
  const [recording, setRecording] = useState('exact');
  const [seed, redraw] = useSeed('Shuffle the dates again');
  const job = useTested(
    (pattern) => rounded(unchanging(pattern, seed), recording === 'exact' ? -Infinity : startOf(2006)),
    [seed, recording],
  );
  const spans: [number, number][] = [
    [2004, 2005],
    [2006, 2007],
  ];
  return (
    <Slide
      job={job}
      figure={<Tested shown={job.latest} spans={spans} />}
      controls={
        <>
          <Segmented
            label="Record the first two years"
            value={recording}
            options={RECORDING}
            onChange={setRecording}
          />
          {redraw}
        </>
      }
      ask={{
        question: 'What else could mimic a change in risk?',
        answer:
          'A new sensor, a clinic that opens, a redrawn boundary, a new definition of a case: anything that changes the recording in some places at some time.',
      }}
      deeper="These are not false alarms in the statistical sense: the recorded process really is not separable. No choice of null can protect against that."
    >
      <p>
        Could the recording alone do it? Take fires with exact places and shuffle their dates, so that the
        risk surely does not change.
      </p>
      <p>Now round only the early ones. No fire moves more than about 7 km, and the verdict flips.</p>
    </Slide>
  );
}

function Alike() {
  const job = useTested((pattern) => rounded(pattern), []);
  return (
    <Slide
      job={job}
      figure={<Tested shown={job.latest} spans={FIRST_AND_LAST} />}
      ask={{
        question: 'Is that a lasting change?',
        answer:
          'These tests cannot say. A square can burn often for a few years and then stop, and such spells fool blocks and shifts too. The first screen notices that the recording changed, and says which findings that could have caused.',
      }}
      deeper="Report every analysis that you ran, with its null, bandwidths and replicates. We looked at two scales, and chose the rounding after seeing the data, so the local result is a lead to confirm on later years."
    >
      <p>
        The remedy is to treat all years alike: round every real fire to its square. Larger dots hold more
        fires.
      </p>
      <p>
        The tests still reject, so the rounding is not the whole story. Which squares burn most does change.
      </p>
      <p>A test shows that the record changed. Only knowing the data can tell you why.</p>
    </Slide>
  );
}

function Seasons() {
  const job = useJob(async (options) => {
    const dataset = await loadFires(options);
    const { findings, settings } = await verdictOn(dataset, options);
    return {
      frame: dataset.frame,
      alpha: settings.alpha,
      season: findings.find(({ cycle }) => cycle === 'year'),
    };
  }, []);
  const { frame, alpha, season } = job.latest ?? {};
  return (
    <Slide
      job={job}
      finding={
        season &&
        alpha && (
          <>
            {season.sentence} <small>p = {formatP(season.p, alpha)}</small>
          </>
        )
      }
      figure={
        frame && season && <Figure draw={(width) => findingChart(season, frame, width, { height: 200 })} />
      }
      controls={
        <Button icon={ScanSearch} onClick={() => openExample(FIRES)}>
          Open the fires in Explore
        </Button>
      }
      ask={{
        question: 'What would you tell the fire service?',
        answer:
          'At the scale of provinces the map changes little, and the season tilts it. The recording changed around 2004, so do not compare years across that date below 10 km, and ask what else changed in the reporting.',
      }}
      deeper="The papers have no test for this. It asks whether the departures from one map agree from year to year, which passing clusters would not."
    >
      <p>A blur of years cannot see months. So lay the ten years on top of one another.</p>
      <p>The regions do not quite peak together. The shift is modest, but it returns year after year.</p>
      <p>Sepscope’s first screen asks all these questions at once, and lists this among its findings.</p>
    </Slide>
  );
}

export default [
  { title: 'Read the file', View: TheFile },
  { title: 'Test at the regional scale', View: Regional },
  { title: 'Zoom in', View: Local },
  { title: 'Recording can mimic risk', View: Experiment },
  { title: 'Treat all years alike', View: Alike },
  { title: 'Fold the years, and conclude', View: Seasons },
] satisfies Step[];
