// Stochastic reconstruction (Ghorbani et al. 2021, section 6 and equation 16). From independent events with the data's
// separable intensity, one random event at a time moves to a fresh draw from it, unless that raises the energy
//
//   E = w_K · mean (√K − √K*)² + w_D · mean (D_k − D_k*)² + w_ρ · mean (ρ_sep − ρ_sep*)² / mean ρ_sep*²,
//
// where * marks the data's, and D_k is the share of the events with at least k neighbours within a distance and a lag.
import type { Events } from '../pattern';
import type { Random } from '../random';
import { MovingMargin, marginOf } from './margin';
import { type Proposal, proposals } from './proposals';
import { MovingSummaries, type Summaries } from './summaries';
import { inverseIntensity, type Target } from './target';

/** The energy is recorded at ever longer intervals, which keeps a trace to about a hundred points. */
const TRACE = { growth: 1.1, step: 20 };

/** One number for each term of the energy: √K, the D_k, and the separable intensity. */
export type Terms = [k: number, d: number, intensity: number];

export interface Search {
  weights: Terms;
  /** The search stops after this many proposals, or after `rejections` of them are refused in a row. */
  iterations: number;
  rejections: number;
}

export interface Reconstruction extends Summaries {
  events: Events;
  /** The unweighted terms at the start, after ever longer runs of proposals, and at the end. */
  trace: { iteration: number; terms: Terms }[];
}

/** Mean squared difference of the two separable intensities, relative to the target's mean square. */
function misfitOfIntensity(space: MovingMargin, time: MovingMargin): number {
  const difference = space.nextSquare * time.nextSquare - 2 * space.nextCross * time.nextCross;
  return Math.max(0, 1 + difference / (space.targetSquare * time.targetSquare));
}

function binomialPattern(n: number, propose: (random: Random) => Proposal, random: Random): Events {
  const events = { x: new Float64Array(n), y: new Float64Array(n), t: new Float64Array(n) };
  for (let i = 0; i < n; i++) {
    const { x, y, t } = propose(random);
    events.x[i] = x;
    events.y[i] = y;
    events.t[i] = t;
  }
  return events;
}

export function reconstructor(target: Target): (search: Search, random: Random) => Reconstruction {
  const propose = proposals(target.pattern, target.bandwidth);
  const rootK = target.summaries.K.map(Math.sqrt);
  const n = target.pattern.t.length;

  return ({ weights: [wK, wD, wIntensity], iterations, rejections }, random) => {
    const events = binomialPattern(n, propose, random);
    const { x, y, t } = events;
    const weights = t.map((_, i) => inverseIntensity(target, x[i], y[i], t[i]));
    const summaries = new MovingSummaries(events, weights, target.ranges);
    const space = new MovingMargin(
      target.space.lattice,
      target.space.values,
      marginOf(target.space.lattice, x, y),
    );
    const time = new MovingMargin(target.time.lattice, target.time.values, marginOf(target.time.lattice, t));
    let terms: Terms = [
      summaries.misfitOfK(rootK),
      summaries.misfitOfD(target.summaries.D),
      misfitOfIntensity(space, time),
    ];
    let energy = wK * terms[0] + wD * terms[1] + wIntensity * terms[2];

    // Each term is at least 0, so a move is refused as soon as the terms so far exceed the energy.
    function tryMove(i: number, to: Proposal): boolean {
      const weight = inverseIntensity(target, to.x, to.y, to.t);
      space.propose(x[i], y[i], to.x, to.y);
      time.propose(t[i], 0, to.t, 0);
      const intensity = misfitOfIntensity(space, time);
      if (wIntensity * intensity > energy) return false;
      const k = summaries.proposeK(i, to.x, to.y, to.t, weight, rootK);
      if (wK * k + wIntensity * intensity > energy) return false;
      summaries.moveD(i, 1);
      const d = summaries.misfitOfD(target.summaries.D);
      const next = wK * k + wD * d + wIntensity * intensity;
      if (next > energy) {
        summaries.moveD(i, -1);
        return false;
      }
      summaries.accept(i, to.x, to.y, to.t, weight);
      space.accept();
      time.accept();
      energy = next;
      terms = [k, d, intensity];
      return true;
    }

    const trace: Reconstruction['trace'] = [];
    let iteration = 0;
    for (let refused = 0, traced = 0; iteration < iterations && refused < rejections; iteration++) {
      if (iteration >= traced) {
        trace.push({ iteration, terms });
        traced = TRACE.growth * iteration + TRACE.step;
      }
      refused = tryMove(random.below(n), propose(random)) ? 0 : refused + 1;
    }
    trace.push({ iteration, terms });
    return { events, trace, ...summaries.current() };
  };
}
