import { useState } from 'react';
import { runTest } from '../../../analyses/separability/methods/run-test';
import { parseSettings } from '../../../analyses/separability/methods/settings';
import { calibration, verdictSentence } from '../../../analyses/separability/methods/wording';
import { dotsOverColour, eventsDuring } from '../../../analyses/simulate/figures';
import { simulate } from '../../../analyses/simulate/simulate';
import { estimateSurface } from '../../../analyses/surface/estimate';
import type { Surface } from '../../../analyses/surface/result';
import type { RunOptions } from '../../../engine/runner';
import { statedP } from '../../../exports/p-values';
import { type Draw, gridMap, panels, sequentialScale, sliceOf } from '../../../figures';
import { formatNumber } from '../../../formats/wording';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Row, Slider } from '../../../kit/ui';
import { useLiveJob } from '../../../kit/use-job';
import { pixelAt } from '../../../stats/grid';
import { extent, type Pattern } from '../../../stats/pattern';
import { Slide, type Step } from './Slide';
import { DAYS, STRIP, TOWN, useSeed } from './shared';
import { S_SCALE, stripOfS, testedS } from './strip-of-s';

const BURST = { burstTime: 0.25, burstWidth: 0.06 };

interface Look {
  burst: number;
  seed: number;
  km: number;
  days: number;
  baseline?: string;
  slices?: number;
}

async function look(
  { burst, seed, km, days, baseline = '1', slices = STRIP.count }: Look,
  options: RunOptions,
) {
  const scenario = {
    model: 'poisson-burst',
    values: { ...BURST, burst, baseline },
    window: TOWN,
    period: DAYS,
  };
  const { pattern } = await simulate({ ...scenario, seed }, pool, options);
  const settings = parseSettings({ bandwidthSpace: km, bandwidthTime: days, grid: [32, 32, slices] });
  return { pattern, settings, surface: await estimateSurface(pattern, settings, pool, options) };
}

function division(pattern: Pattern, surface: Surface, day: number): Draw {
  const { grid, joint, separable } = surface;
  const rates = sequentialScale(extent(joint)[1], 'Events a day in each km²', { root: true });
  const dots = dotsOverColour(eventsDuring(pattern, [day - 3.5, day + 2.5]));
  const map = (title: string, values: Float64Array, scale = rates, layers: typeof dots = []) => {
    const field = { grid, values: sliceOf(grid, values, day - 1), scale };
    return (room: number) =>
      gridMap({ title, description: '', window: TOWN, field, layers, legend: false }, room);
  };
  return (width) =>
    panels(
      {
        title: `From events to S on day ${day}`,
        description: 'The smoothed events, divided by the smoothed map times the smoothed curve, give S.',
        panels: [
          map('The events, blurred', joint, rates, dots),
          map('÷ map × curve', separable),
          map('= S', testedS(surface), S_SCALE),
        ],
        minWidth: 100,
        legend: [rates, S_SCALE].map((scale) => ({ kind: 'heat', ...grid, values: [], scale })),
      },
      width,
    );
}

function FromDots() {
  const [day, setDay] = useState(15);
  const job = useLiveJob({ burst: 60, seed: 1, km: 1, days: 3, baseline: '3', slices: 60 }, look);
  const { pattern, surface } = job.latest ?? {};
  const atBurst = surface && sliceOf(surface.grid, surface.S, day - 1)[pixelAt(surface.grid, 3, 3)];
  return (
    <Slide
      job={job}
      finding={
        atBurst !== undefined && (
          <>
            At the site of the burst on day {day}, <strong>S = {formatNumber(atBurst, 2)}</strong>: that many
            times what separability predicts.
          </>
        )
      }
      figure={pattern && surface && <Figure draw={division(pattern, surface, day)} hideTitle />}
      controls={<Slider label="Day" value={day} min={1} max={60} onChange={setDay} />}
      ask={{
        question: 'The town centre is always busy. Why is it not red?',
        answer:
          'It is just as busy in map × curve, so the division cancels it. S shows change, and not risk.',
      }}
      deeper="S(u, t) = ρ̂(u, t) / (ρ̂_space(u) ρ̂_time(t) / n), with Gaussian kernel estimates that are corrected at the edges. Grey cells expect too few events for the ratio to mean anything."
    >
      <p>Real data give dots, never the rate. So blur the dots near each day into a map.</p>
      <p>
        Then divide by what one map × one curve would give. The ratio is called <strong>S</strong>.
      </p>
      <p>S = 1 is as predicted, 2 is twice as many events, and 0.5 is half as many.</p>
    </Slide>
  );
}

function Bandwidths() {
  const [km, setKm] = useState(1);
  const [days, setDays] = useState(4);
  const [seed, redraw] = useSeed();
  const job = useLiveJob({ km, days, seed }, (input, options) =>
    Promise.all(
      [50, 0].map((burst) => look({ ...input, seed: 2 * input.seed + Number(burst === 0), burst }, options)),
    ),
  );
  return (
    <Slide
      job={job}
      figure={job.latest?.map(({ pattern, surface }, row) => (
        <Figure
          key={row}
          draw={stripOfS(
            ['A town with a burst', 'A town where nothing changes'][row],
            pattern,
            surface,
            row === 0,
          )}
        />
      ))}
      controls={
        <>
          <Row equal>
            <Slider
              label="Blur in space"
              value={km}
              min={0.3}
              max={4}
              step={0.1}
              format={(v) => `${v} km`}
              onChange={setKm}
            />
            <Slider
              label="Blur in time"
              value={days}
              min={1}
              max={20}
              format={(v) => `${v} d`}
              onChange={setDays}
            />
          </Row>
          {redraw}
        </>
      }
      ask={{
        question: 'Which bandwidth is right?',
        answer:
          'One near the size of what you are looking for. Choose it before you test: trying many and reporting the best makes a small p-value worthless, unless the test allows for the search, as in lesson 6.',
      }}
      deeper="A bandwidth is the standard deviation of a Gaussian kernel. The median rule gives wide ones, about 3.6 km and 12 days here, which suit drifts. Diggle’s and Sheather and Jones’s rules give narrow ones, which suit bursts."
    >
      <p>
        The width of the blur is the <strong>bandwidth</strong>. These towns are 10 km across.
      </p>
      <p>Make it narrow, and chance clumps glow as brightly as the burst, even where nothing changes.</p>
      <p>Make it wide, and the noise goes, but the burst fades with it.</p>
    </Slide>
  );
}

function Evidence() {
  const [burst, setBurst] = useState(70);
  const [seed, redraw] = useSeed();
  const job = useLiveJob({ burst, seed, km: 0.9, days: 4 }, async (input, options) => {
    const seen = await look(input, options);
    const settings = { ...seen.settings, method: 'envelope', null: 'pure', replicates: 499 } as const;
    return {
      ...seen,
      result: await runTest(seen.pattern, settings, pool, { ...options, smoothing: seen.surface }),
    };
  });
  const { pattern, surface, result } = job.latest ?? {};
  const outside = result?.envelope?.exceedance;
  const kept = surface &&
    outside && { ...surface, S: surface.S.map((value, cell) => (outside[cell] ? value : 1)) };
  return (
    <Slide
      job={job}
      finding={
        result && (
          <>
            <strong>{verdictSentence(result)}</strong> {statedP(result)} <small>{calibration(result)}</small>
          </>
        )
      }
      figure={
        pattern &&
        surface &&
        kept && (
          <>
            <Figure draw={stripOfS('All of S', pattern, surface, true)} />
            <Figure
              draw={stripOfS(
                'What the test marks: trust large patches more than specks',
                pattern,
                kept,
                false,
                outside,
              )}
            />
          </>
        )
      }
      controls={
        <>
          <Slider label="Events in the burst" value={burst} min={0} max={100} step={10} onChange={setBurst} />
          {redraw}
        </>
      }
      ask={{
        question: 'Nothing is outlined. Is the pattern separable?',
        answer:
          'We cannot say so. Try a burst of 10: it is real, and mostly goes unseen. No evidence against is not proof.',
      }}
      deeper="The outlines are the cells where S leaves a 95% global envelope (extreme rank length) made by permuting the times. Solid lines mark an excess, and dashed ones a deficit."
    >
      <p>S is never exactly 1, so every map has colour. Colour alone is not evidence.</p>
      <p>
        A test outlines the patches that are too strong for chance. Set the burst to 0: the colours stay and
        the outlines go.
      </p>
      <p>The next two lessons show how the test knows.</p>
    </Slide>
  );
}

export default [
  { title: 'From dots to S', View: FromDots },
  { title: 'What the bandwidth does', View: Bandwidths },
  { title: 'Colour is not evidence', View: Evidence },
] satisfies Step[];
