// What the app, the report and the command say about a check, so that they say the same.

import { formatP, percent, rejects, statedP } from '../../exports/p-values';
import type { Dataset, Frame } from '../../formats/dataset';
import { lengthUnit } from '../../formats/frame';
import { compassPoint } from '../../formats/names';
import { formatLength } from '../../formats/quantities';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Drift } from '../../stats/clustering/drift';
import { lastsLongest } from '../../stats/clustering/fit';
import { significant } from '../../stats/numbers';
import { extent } from '../../stats/pattern';
import { formatReach } from '../separability/reconstruction/wording';
import type { Calibration } from './calibration';
import { type Check, MOST_CALIBRATED_EVENTS, type PartialCheck } from './check';
import type { Sensitivity } from './sensitivity';

type Verdict = Check['verdict'];

/** A short answer, and the figures behind it. */
interface Conclusion {
  answer: string;
  detail: string;
  /** The conclusion speaks against taking the verdict at face value. */
  caution: boolean;
}

export const NOT_A_MENU =
  'This is a diagnostic, not a menu: report the test that you chose first. The smallest of many p-values is not a p-value.';

export const MODEL_ASSUMPTIONS =
  'The model is a log-Gaussian Cox process with a separable intensity. Every simulation keeps the places and the times of the data and pairs them anew, favouring patches of high risk that come and go by chance. Patches are assumed to be round, of one typical size and duration, short-lived, and equally strong everywhere. A steady drift is left out of the fit; any other real change, such as one outbreak, is taken for clustering. The interval leaves out the uncertainty of the fit.';

export const DRIFT_ASSUMPTIONS =
  'The drift test compares how far the centre of the events moves in a straight line with how far it wanders back and forth. It needs no model of the clusters and has no setting, but assumes that clusters are short beside the period. It cannot see a burst, or a spread that leaves the centre in place.';

export const RECOMMENDATION =
  'For a lasting drift among clustered events, rely on the drift test: in simulations it kept false alarms rare and still found drifts. For any other change, report the calibrated p-value beside your own. A small one confirms the verdict; a large one does not refute it, as a single real outbreak looks like a cluster.';

const FRAGILE = 'Fragile: some settings give the other conclusion.';

/** Tests at several bandwidths may each have a shortcut of their own. */
const shortcuts = (approximations: string[]) =>
  approximations.length > 1
    ? ['For speed, these tests were binned or computed to a few decimals.']
    : approximations;

function sensitivityFinding(
  verdict: Verdict,
  { blocks, bandwidths, approximations }: Sensitivity,
): Conclusion {
  const { alpha } = verdict.settings;
  const tally = (name: string, runs: { p: number | null }[]) => {
    const values = runs.flatMap(({ p }) => p ?? []);
    const [least, most] = extent(values).map((p) => formatP(p, alpha));
    const rejected = values.filter((p) => p <= alpha).length;
    const range = least === most ? `p = ${least}` : `p from ${least} to ${most}`;
    return {
      runs: values.length,
      dissent: rejects(verdict) ? values.length - rejected : rejected,
      text: `${rejected} of ${values.length} ${name} (${range})`,
    };
  };
  const counts = verdict.settings.null === 'block' ? 'block counts' : 'block counts of the block null';
  const tallies = [tally(counts, blocks), tally('pairs of bandwidths', bandwidths)].filter(
    ({ runs }) => runs > 0,
  );
  if (tallies.length === 0) {
    const detail = `No other setting gives a test that can reject at ${alpha}. Use more replicates.`;
    return { answer: 'This cannot be told.', detail, caution: true };
  }
  const caution = tallies.some(({ dissent }) => dissent > 0);
  return {
    answer: caution ? FRAGILE : 'Stable: the conclusion holds throughout.',
    detail: [
      `At level ${alpha} the test rejects with ${tallies.map(({ text }) => text).join(' and with ')}.`,
      ...shortcuts(approximations),
    ].join(' '),
    caution,
  };
}

function calibrationFinding(verdict: Verdict, calibration: Calibration | null): Conclusion {
  if (!calibration) {
    const detail = `The cluster model is fitted to at most ${formatCount(MOST_CALIBRATED_EVENTS, 'event')}. Narrow the window or the period.`;
    return { answer: 'This was not checked.', detail, caution: true };
  }
  const { settings } = verdict;
  if (verdict.smallestP > settings.alpha) {
    const detail = `The test can never reject at ${settings.alpha}, so it has no false alarms to count.`;
    return { answer: 'This cannot be told.', detail, caution: true };
  }
  const { falseAlarms, simulations, p, poorFit } = calibration;
  const [lower, upper] = falseAlarms.interval.map(percent);
  const figures = `On ${formatCount(simulations)} separable patterns clustered like these data, the test raised false alarms at a rate of ${percent(falseAlarms.rate)} (95% interval ${lower} to ${upper}; it should be ${percent(settings.alpha)}). Calibrated against them, ${statedP({ p, settings })} (smallest possible ${formatP(1 / (simulations + 1))}).`;
  const doubts = poorFit ? ['The model fits these data poorly, so take both figures as rough.'] : [];
  const detail = [figures, ...doubts, ...shortcuts(calibration.approximations)].join(' ');
  if (1 / (simulations + 1) > settings.alpha) {
    return { answer: 'Too few simulations to tell.', detail, caution: true };
  }
  const beyond = rejects({ p, settings });
  if (rejects(verdict) && !beyond) {
    return { answer: 'Doubtful: clustering like this could give such a result.', detail, caution: true };
  }
  const answer = !beyond
    ? 'Nothing to explain: the calibrated p-value agrees.'
    : rejects(verdict)
      ? 'Confirmed: the evidence outlasts the fitted clustering.'
      : 'The calibrated p-value rejects, though the test itself does not.';
  return { answer, detail, caution: poorFit || beyond !== rejects(verdict) };
}

function driftFinding({ settings }: Verdict, drift: Drift | null, { frame, pattern }: Dataset): Conclusion {
  if (!drift) {
    const detail =
      'The drift test needs five or more distinct times, and places that are not all on one line.';
    return { answer: 'This cannot be told.', detail, caution: false };
  }
  const { p, velocity } = drift;
  const stated = `Drift test, ${statedP({ p, settings })}.`;
  if (!rejects({ p, settings })) {
    const detail = `${stated} The centre of the events moves no further than its own wandering explains.`;
    return { answer: 'No evidence of a drift.', detail, caution: false };
  }
  const [first, last] = extent(pattern.t);
  const length = significant(Math.hypot(...velocity) * (last - first), 2);
  const towards = compassPoint(...velocity);
  const detail = `${stated} From the first event to the last, the centre moves about ${formatLength(frame, length)}${lengthUnit(frame) ? '' : ' map units'} towards the ${towards} of the map.`;
  return { answer: 'It drifts as time passes.', detail, caution: false };
}

/** The check's three questions, each with its conclusion once that part has ended. */
export function conclusionsOf(check: PartialCheck | undefined, dataset: Dataset) {
  return [
    {
      part: 'sensitivity',
      question: 'Does it depend on the settings?',
      conclusion: check?.sensitivity && sensitivityFinding(check.verdict, check.sensitivity),
    },
    {
      part: 'calibration',
      question: 'Could clustering alone explain it?',
      conclusion:
        check?.calibration === undefined ? undefined : calibrationFinding(check.verdict, check.calibration),
    },
    {
      part: 'drift',
      question: 'Does the centre of the events move?',
      conclusion: check?.drift === undefined ? undefined : driftFinding(check.verdict, check.drift, dataset),
    },
  ] as const;
}

/** What a finished check adds to the test's verdict, wherever that is stated. */
export function qualification(check: Check, dataset: Dataset): string {
  const { verdict, calibration, drift } = check;
  const { settings } = verdict;
  const points = [
    calibration &&
      `such clustered events raise ${percent(calibration.falseAlarms.rate)} false alarms in this test, and allowing for that gives ${statedP({ p: calibration.p, settings })}`,
    sensitivityFinding(verdict, check.sensitivity).answer === FRAGILE &&
      'other settings give the other conclusion',
    drift &&
      rejects({ p: drift.p, settings }) &&
      `the centre of the events drifts (${statedP({ p: drift.p, settings })})`,
  ].filter(Boolean);
  const doubted = conclusionsOf(check, dataset).some(({ conclusion }) => conclusion?.caution);
  const opening = doubted ? 'The check calls for caution' : 'The check supports this';
  return points.length > 0 ? `${opening}: ${points.join('; ')}.` : `${opening}.`;
}

export function modelSentence(frame: Frame, calibration: Calibration): string {
  const { model, replicates, dataP } = calibration;
  const capped = lastsLongest(calibration)
    ? ' That duration is the longest that counts as short-lived; the clusters may last longer.'
    : '';
  const fit =
    model.variance > 0
      ? `The fitted patches have ranges of ${formatReach(frame, model.range)}, and their log risk has variance ${formatNumber(model.variance, 2)}.${capped}`
      : 'The fit found no clustering in space and time together, so the simulations are plain shuffles of the times.';
  return replicates > 0
    ? `${fit} Each test here had ${formatCount(replicates, 'replicate')}, with which the data give p = ${formatP(dataP)}.`
    : fit;
}
