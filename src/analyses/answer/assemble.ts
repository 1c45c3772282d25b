import type { Dataset } from '../../formats/dataset';
import { evidenceOf } from './evidence';
import type { Answer, FirstView, Parts, Verdict } from './result';
import { headlineOf, sentencesOf } from './sentences';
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
