import { version } from '../../../package.json';
import { notesOn } from '../../exports/terminal';
import type { Dataset, Frame } from '../../formats/dataset';
import { exactPeriod, exactTime, fromPlane } from '../../formats/frame';
import { readingJson } from '../../formats/provenance';
import type { Size } from '../../stats/size/size';
import { cyclesJson } from '../cycles/json';
import { findingJson } from '../findings/json';
import { hotspotJson } from '../hotspots/json';
import type { NamedChange } from '../lasting/lasting';
import { mapsJson } from '../maps/json';
import { resultsParagraph } from './paragraph';
import type { Answer } from './result';

/** A move is in the plane's unit, east and north: kilometres for longitudes and latitudes. */
function changeJson(frame: Frame, { before, after, gained, lost, ...change }: NamedChange) {
  const placed = (district: typeof gained) => ({ ...district, centre: fromPlane(frame, ...district.centre) });
  return {
    ...change,
    time: change.course === 'step' ? exactTime(frame, after[0]) : null,
    before: before.map((period) => exactPeriod(frame, period)),
    after: exactPeriod(frame, after),
    gained: placed(gained),
    lost: placed(lost),
  };
}

/** The time and the smoothing that show the first finding, and the plain scan's hot spot there, if it has one. */
function viewJson(frame: Frame, { findings: [first], hotspots }: Answer) {
  if (!first || first.cycle) return null;
  const { centre, radius, period, bandwidth } = first;
  const hotspot = hotspots.findIndex(
    (spot) =>
      Math.hypot(spot.centre[0] - centre[0], spot.centre[1] - centre[1]) <= Math.max(radius, spot.radius) &&
      spot.period[0] <= period[1] &&
      period[0] <= spot.period[1],
  );
  return {
    time: exactTime(frame, (period[0] + period[1]) / 2),
    bandwidth,
    hotspot: hotspot < 0 || first.course === 'lasting' ? null : hotspot,
  };
}

/** What `sepscope analyse --json` prints. Programs rely on these fields: add to them, never change them. */
export function answerJson(dataset: Dataset, answer: Answer) {
  const { frame, pattern, dropped } = dataset;
  const {
    verdict,
    headline,
    sentences,
    linked,
    lasting,
    cycles,
    size,
    maps,
    clustering,
    findings,
    settings,
  } = answer;
  return {
    version,
    events: pattern.t.length,
    dropped,
    reading: readingJson(dataset),
    verdict,
    headline,
    summary: [answer.preface ?? [], headline, sentences].flat().join(' '),
    findings: findings.map((finding) => findingJson(frame, finding)),
    moreFindings: findings.length > 0 && answer.search.more,
    clustering,
    recording: answer.recording.map(({ remedy: _, ...note }) => note),
    linked,
    hotspots: answer.hotspots.map((spot) => hotspotJson(frame, spot)),
    lasting: {
      ...lasting,
      change: verdict === 'lasting' && lasting.change ? changeJson(frame, lasting.change) : null,
    },
    cycles: cyclesJson(cycles, frame),
    size: size as Size,
    maps: maps ? mapsJson(maps) : { count: 1, use: 'one map' as const },
    evidence: answer.evidence,
    results: resultsParagraph(dataset, answer),
    view: viewJson(frame, answer),
    seed: settings.seed,
    warnings: notesOn(dataset, answer),
    settings,
  };
}
