import { type ReactNode, useState } from 'react';
import { cachedMarksAnalysis } from '../../../analyses/marks/analyse';
import { markTimeMap } from '../../../analyses/marks/maps-figures';
import { lPlot, residualPlot } from '../../../analyses/marks/residuals-figures';
import { markScatter } from '../../../analyses/marks/scatter-figures';
import { parseMarksSettings } from '../../../analyses/marks/settings';
import { marksVerdict } from '../../../analyses/marks/wording';
import { datasetOf } from '../../../analyses/simulate/dataset';
import { type SimulationRequest, simulate } from '../../../analyses/simulate/simulate';
import { ResultCache } from '../../../engine/cache';
import type { RunOptions } from '../../../engine/runner';
import { statedP } from '../../../exports/p-values';
import type { Frame } from '../../../formats/dataset';
import { Figure } from '../../../kit/figure';
import { pool } from '../../../kit/pool';
import { Columns, Segmented, Slider } from '../../../kit/ui';
import { useLiveJob } from '../../../kit/use-job';
import { Slide, type Step } from './Slide';
import { DAYS, useSeed } from './shared';

const FRAME: Frame = { space: { kind: 'none' }, time: { kind: 'number', name: 'Day' } };
const SETTINGS = parseMarksSettings({ replicates: 199, markScale: 'linear' });

async function analyse(request: SimulationRequest, options: RunOptions) {
  const { pattern, mark } = await simulate({ ...request, period: DAYS }, pool, options);
  const data = { ...datasetOf('lesson', { pattern, mark: mark && { ...mark, name: 'Size' } }), frame: FRAME };
  return { data, analysis: await new ResultCache(data, pool).get(cachedMarksAnalysis, SETTINGS, options) };
}

/** A slide's live parts: the marks against time, and beside them the figure that the slide is about. */
function useMarks(
  scenario: Pick<SimulationRequest, 'model' | 'values'>,
  beside: 'residuals' | 'map' | 'L',
  control: ReactNode,
) {
  const [seed, redraw] = useSeed();
  const job = useLiveJob({ ...scenario, seed }, analyse);
  const controls = (
    <>
      {control}
      {redraw}
    </>
  );
  const { data, analysis } = job.latest ?? {};
  if (!data || !analysis?.residual || !analysis.maps.time) return { job, controls, figure: null };
  const { headline, residual } = analysis;
  const map = analysis.maps.time;
  const second = {
    residuals: (width: number) => residualPlot(data, residual, width),
    map: (width: number) => markTimeMap(data, map, width),
    L: (width: number) => lPlot(data, residual, width),
  };
  const figure = (
    <Columns min="18rem">
      <Figure draw={(width) => markScatter(data, headline.markAxis, width)} />
      <Figure draw={second[beside]} />
    </Columns>
  );
  const finding = (
    <>
      <strong>{marksVerdict(analysis, data).headline}</strong> Gradual change: {statedP(headline)}. Clustering
      or inhibition: {statedP(residual)}.
    </>
  );
  return { job, controls, figure, finding };
}

function Independent() {
  const [aftershocks, setAftershocks] = useState(8);
  const values = { aftershocks, rate: Math.round(240 / (1 + aftershocks)) };
  const control = (
    <Slider label="Aftershocks a burst" value={aftershocks} min={0} max={20} onChange={setAftershocks} />
  );
  return (
    <Slide
      {...useMarks({ model: 'marks-independent', values }, 'residuals', control)}
      ask={{
        question: 'The largest shocks come in the busiest days. Is that not dependence?',
        answer:
          'No. More draws from one distribution give a larger maximum. What matters is the share of large marks, not their number.',
      }}
      deeper="The mark is separable if λ(t, x, m) = f(m) λ₁(t, x) (Schoenberg 2004). Moving each event to (t, ∫₀ᵐ λ(t, m′) dm′) then gives a Poisson pattern of rate 1: the rescaled residuals."
    >
      <p>
        A <strong>mark</strong> is a number that an event carries, such as an earthquake’s magnitude. Most
        models draw every mark from one distribution, whenever the event happens.
      </p>
      <p>
        That is true here. The shocks come in bursts, but a burst has the same mix of sizes as a quiet day.
      </p>
      <p>
        Shuffling the marks among the events keeps every burst, so bursts raise no extra false alarms. Each
        test rejects 1 such pattern in 20.
      </p>
    </Slide>
  );
}

function Gradual() {
  const [tilt, setTilt] = useState(3);
  // The steady source keeps about 150 events whatever its tilt.
  const level = Math.log(150 / (tilt === 0 ? 1 : Math.expm1(tilt) / tilt));
  const control = (
    <Slider label="Tilt towards large marks" value={tilt} min={0} max={5} step={0.5} onChange={setTilt} />
  );
  return (
    <Slide
      {...useMarks(
        { model: 'marks-additive', values: { b2: tilt, a2: level, b1: 4, a1: 3 } },
        'map',
        control,
      )}
      ask={{
        question: 'Large events are no rarer at the end. Why is that corner blue?',
        answer:
          'The colours compare shares. Small events have multiplied, so large ones make up less of the whole than they do on average.',
      }}
      deeper="S3 is the integral of (λ̂ − λ̃)², where λ̂ is a kernel estimate over time and mark, and λ̃ the product of its two margins. The model is the paper’s additive one, λ = f(m) + λ₁(t)."
    >
      <p>
        Now a network records mostly large shocks at first, and more and more small ones as its instruments
        improve.
      </p>
      <p>
        The map sets the events against what one fixed mix of sizes would give. Red is more, and blue is less.
      </p>
      <p>
        Adding up the squared gaps tests for such a gradual change. Take the tilt to 0 and there is none to
        find.
      </p>
    </Slide>
  );
}

const LOCAL = {
  attract: { model: 'marks-thomas', values: { rate: 70, offspring: 2, spread: 0.012 } },
  repel: { model: 'marks-sequential', values: { events: 140, radius: 0.045 } },
};

function Local() {
  const [kind, setKind] = useState<keyof typeof LOCAL>('repel');
  const options = [
    { value: 'repel', label: 'Avoid each other' },
    { value: 'attract', label: 'Cluster' },
  ] as const;
  const control = (
    <Segmented<typeof kind> label="Similar marks" value={kind} options={options} onChange={setKind} />
  );
  return (
    <Slide
      {...useMarks(LOCAL[kind], 'L', control)}
      ask={{
        question: 'Why does the test of gradual change miss marks that avoid each other?',
        answer:
          'They spread more evenly than chance would have it, so the gaps that it adds up are unusually small. It looks only for large ones.',
      }}
      deeper="K(r) is the edge-corrected mean number of residuals within r of another, over their rate, and L(r) = √(K(r) / π). A Poisson pattern has L(r) − r = 0. The band is a global envelope."
    >
      <p>
        Marks can also depend on each other while their mix stays the same: one size may set off, or hold
        back, its like.
      </p>
      <p>
        To see it, count the pairs of events that are close in both time and size, and compare with shuffled
        marks.
      </p>
      <p>A curve above the band means clustering. Below it means inhibition.</p>
    </Slide>
  );
}

export default [
  { title: 'Busy is not bigger', View: Independent },
  { title: 'A gradual change', View: Gradual },
  { title: 'Clustering and inhibition', View: Local },
] satisfies Step[];
