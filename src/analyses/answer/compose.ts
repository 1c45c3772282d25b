import type { Context } from '../../engine/cache';
import type { Dataset } from '../../formats/dataset';
import { isInputError } from '../../stats/input-error';
import { cachedCycles } from '../cycles/cycles';
import { cycleSettingsSchema } from '../cycles/settings';
import { cachedLasting } from '../lasting/lasting';
import { cachedMaps } from '../maps/analysis';
import { cachedSize } from '../size/size';
import { checkedPattern } from '../surface/smoothing';
import { evidenceOf } from './evidence';
import { cachedLinked, scanFor } from './linked';
import type { Answer, FirstView, Parts, Verdict } from './result';
import { headlineOf, sentencesOf } from './sentences';
import type { AnswerSettings } from './settings';
import { isLinked, recurringCycles, tooFewReplicates, verdictOf } from './verdict';

/** Kernels this many times narrower than a change's district, and than its period, show it without blurring it. */
const FINER = { space: 1.5, time: 4 };

function viewOf(verdict: Verdict | null, parts: Parts): FirstView | null {
  const change = verdict === 'lasting' && parts.lasting?.change;
  if (change) {
    const [start, end] = change.after;
    const time = Math.max(end - start, parts.lasting?.clusterDuration ?? 0) / FINER.time;
    return {
      time: (start + end) / 2,
      bandwidth: { space: change.gained.radius / FINER.space, time },
      hotspot: null,
    };
  }
  const [spot] = parts.scan.hotspots;
  if (!spot || !isLinked(parts) || verdict === 'recurring') return null;
  return { time: (spot.period[0] + spot.period[1]) / 2, bandwidth: spot.bandwidth, hotspot: 0 };
}

function warningsOf(parts: Parts): string[] {
  const { scan, settings } = parts;
  if (!tooFewReplicates(parts)) return scan.warnings;
  return [
    `With ${scan.replicates} replicates nothing can be found at the level ${settings.alpha}. Use more replicates.`,
  ];
}

/** The verdict and its words, from the parts that are known. */
export function assemble(parts: Parts, dataset: Dataset, complete: boolean): Answer {
  const verdict = verdictOf(parts);
  return {
    ...parts,
    complete,
    verdict,
    headline: verdict && headlineOf(verdict, parts),
    sentences: sentencesOf(verdict, parts, dataset),
    hotspots: isLinked(parts) ? parts.scan.hotspots : [],
    recurring: recurringCycles(parts).map(({ cycle }) => cycle),
    evidence: evidenceOf(verdict, parts, dataset),
    view: viewOf(verdict, parts),
    warnings: warningsOf(parts),
  };
}

/** Asks the five questions. The hot spots have the workers first, since they are shown first. */
export async function answerOf(settings: AnswerSettings, context: Context<Answer>): Promise<Answer> {
  const { dataset, get, publish } = context;
  const { seed, alpha, replicates } = settings;
  checkedPattern(dataset.pattern);
  const scan = await scanFor(settings, context);
  let parts: Parts = { settings, scan, linked: null, lasting: null, cycles: null, size: null, maps: null };
  publish(assemble(parts, dataset, false));

  const fitMaps = () =>
    get(cachedMaps, { seed }).catch((error) => {
      // A handful of events can be linked, and yet too few to hold any out.
      if (isInputError(error)) return null;
      throw error;
    });
  const linking = get(cachedLinked, settings);
  const judging = Promise.all([
    linking,
    get(cachedLasting, settings),
    get(cachedCycles, cycleSettingsSchema.parse({ seed, alpha, replicates: replicates ?? undefined })),
    get(cachedSize, { seed }),
  ]).then(([linked, lasting, cycles, size]) => {
    parts = { ...parts, linked, lasting, cycles, size };
    publish(assemble(parts, dataset, false));
  });
  const fitting = linking.then((linked) => (isLinked({ ...parts, linked }) ? fitMaps() : null));
  const [maps] = await Promise.all([fitting, judging]);
  return assemble({ ...parts, maps }, dataset, true);
}
