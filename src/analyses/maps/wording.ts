import { percent } from '../../exports/p-values';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { roughDuration, roughLength } from '../../formats/quantities';
import { formatCount } from '../../formats/wording';
import { type Gain, isClear, MOST_MAPS } from '../../stats/mixture/choose';
import type { Mixture } from '../../stats/mixture/mixture';

/** How much likelier a typical held-out event becomes: "34%". */
export const formatGain = ({ mean }: Gain) => percent(Math.expm1(Math.abs(mean)));

/** The recommended model, to follow "Use". */
export function modelName({ use, count, kernelBandwidth: { space, time } }: Mixture, frame: Frame): string {
  if (use === 'kernel')
    return `the joint kernel estimate (bandwidths ${roughLength(frame, space)} in space and ${roughDuration(frame, time)} in time)`;
  return use === 'maps' ? `the ${count} maps` : 'one map times one curve in time';
}

/** How many maps, how well they predict, and which model to use. */
export function mapsSentence(mixture: Mixture, frame: Frame): string {
  const { count, use, gains, blend } = mixture;
  const rival = formatGain(gains.overKernel);
  const name = modelName(mixture, frame);
  if (!blend) {
    return use === 'kernel'
      ? `A second fixed map does not help, but ${name} predicts held-out events ${rival} better than one map, so it predicts best.`
      : `A second map predicts held-out events no better than one: use ${name}.`;
  }
  const curve = blend.cycle ? `over the ${PHASE_NAMES[blend.cycle]}` : 'in time';
  const maps = `A sum of ${count} fixed maps, each with its own curve ${curve}, predicts held-out events ${formatGain(gains.overOneMap)} better than one map`;
  if (use === 'kernel')
    return `${maps}, and ${name} another ${rival} better, so that estimate predicts best.`;
  const versus = isClear(gains.overKernel) ? `${rival} better than` : 'about as well as';
  return `${maps}, and ${versus} the joint kernel estimate: use ${name}.`;
}

/** Where clusters flatter the gain. Null where one map is recommended, or the gain outlasts them. */
export function clusterCaveat(
  { use, flattered, gains: { acrossStretches } }: Mixture,
  frame: Frame,
): string | null {
  const advice = 'If those are clusters, and the clustering is what you study, keep to one map.';
  if (flattered && acrossStretches) {
    const left = acrossStretches.mean > 0 ? `falls to ${formatGain(acrossStretches)}` : 'is gone';
    return `Passing clusters may flatter this: with whole stretches of about ${roughDuration(frame, acrossStretches.stretch)} held out, the maps' gain ${left}, so it comes from brief changes. ${advice}`;
  }
  return use === 'kernel'
    ? "Some of that gain may come from passing clusters, since a held-out event's neighbours stay in. So the kernel estimate suits prediction, and the fixed maps suit a study of the clustering itself."
    : null;
}

/** The smoothing that was chosen, and what was done for speed. */
export function mapsNotes({ bandwidth, blend, atFloor, sampled }: Mixture, frame: Frame): string[] {
  return [
    `The overall map is smoothed over ${roughLength(frame, bandwidth.space)}${atFloor ? ', the least that the grid can show' : ''}, and the overall rate over ${roughDuration(frame, bandwidth.time)}.`,
    blend &&
      `The maps differ over ${formatCount(blend.districts.x.length, 'district')}, and their shares over ${formatCount(blend.knots, 'knot')} in time.`,
    blend &&
      blend.maps.length === MOST_MAPS * blend.districts.x.length &&
      `No more than ${MOST_MAPS} maps are tried.`,
    sampled &&
      `For speed, kernel estimates were compared on ${formatCount(sampled.scored)} events drawn with the seed, predicted from ${formatCount(sampled.sources)}.`,
  ].filter((note) => typeof note === 'string');
}

export const GAIN_COLUMNS = ['Model', 'Held-out events are likelier by', 'Standard error'];

/** Every model that was tried, against one map. `strong` is the row of the one to use. */
export function gainRows({ count, use, gains: { byCount, overOneMap, overKernel } }: Mixture) {
  const signed = (mean: number) =>
    `${mean < 0 ? '−' : '+'}${percent(Math.abs(Math.expm1(mean)))}`.replace(/^.0%/, '0%');
  const rows = byCount.map(({ mean, standardError }, k) =>
    k === 0
      ? ['One map', '–', '–']
      : [`${k + 1} maps`, signed(mean), percent(Math.exp(mean) * standardError)],
  );
  // The kernel estimate is measured against the chosen maps, whose own error adds to that.
  const kernel = overOneMap.mean - overKernel.mean;
  const error = Math.exp(kernel) * Math.hypot(overOneMap.standardError, overKernel.standardError);
  rows.push(['Joint kernel estimate', signed(kernel), percent(error)]);
  return { rows, strong: use === 'kernel' ? rows.length - 1 : count - 1 };
}
