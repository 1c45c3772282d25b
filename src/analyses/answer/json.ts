import { version } from '../../../package.json';
import { notesOn } from '../../exports/terminal';
import type { Dataset, Frame } from '../../formats/dataset';
import { exactPeriod, exactTime, fromPlane } from '../../formats/frame';
import { readingJson } from '../../formats/provenance';
import { cyclesJson } from '../cycles/json';
import { hotspotJson } from '../hotspots/json';
import type { NamedChange } from '../lasting/lasting';
import { mapsJson } from '../maps/json';
import { resultsParagraph } from './paragraph';
import type { Answer, Settled } from './result';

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

/** What `sepscope analyse --json` prints. Programs rely on these fields: add to them, never change them. */
export function answerJson(dataset: Dataset, whole: Answer) {
  const { frame, pattern, dropped } = dataset;
  const answer = whole as Settled;
  const { verdict, headline, sentences, linked, lasting, cycles, size, maps, view, settings } = answer;
  return {
    version,
    events: pattern.t.length,
    dropped,
    reading: readingJson(dataset),
    verdict,
    headline,
    summary: [headline, ...sentences.map(({ text }) => text)].join(' '),
    linked,
    hotspots: answer.hotspots.map((spot) => hotspotJson(frame, spot)),
    lasting: {
      ...lasting,
      change: verdict === 'lasting' && lasting.change ? changeJson(frame, lasting.change) : null,
    },
    cycles: cyclesJson(cycles, frame),
    size,
    maps: maps ? mapsJson(maps) : { count: 1, use: 'one map' as const },
    evidence: answer.evidence,
    results: resultsParagraph(dataset, answer),
    view: view && { ...view, time: exactTime(frame, view.time) },
    seed: settings.seed,
    warnings: notesOn(dataset, answer),
    settings,
  };
}
