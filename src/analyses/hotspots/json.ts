import { version } from '../../../package.json';
import { notesOn } from '../../engine/notes';
import type { Dataset, Frame } from '../../formats/dataset';
import { exactPeriod, fromPlane } from '../../formats/frame';
import type { Hotspot, HotspotsResult } from './result';

export function hotspotJson(frame: Frame, spot: Hotspot) {
  const { kind, name, radius, observed, expected, statistic, p, timesUsual, hidden, ongoing } = spot;
  return {
    kind,
    name,
    centre: fromPlane(frame, ...spot.centre),
    radius,
    period: exactPeriod(frame, spot.period),
    observed,
    expected,
    statistic,
    p,
    timesUsual: Number.isFinite(timesUsual) ? timesUsual : null,
    hidden,
    ongoing,
  };
}

/** What `sepscope hotspots --json` prints. Programs rely on these fields: add to them, never change them. */
export function hotspotsJson(dataset: Dataset, result: HotspotsResult) {
  const { frame, pattern, dropped } = dataset;
  const { p, replicates, more, nearest, settings } = result;
  return {
    version,
    events: pattern.t.length,
    dropped,
    p,
    replicates,
    seed: settings.seed,
    hotspots: result.hotspots.map((spot) => hotspotJson(frame, spot)),
    more,
    nearest: nearest && hotspotJson(frame, nearest),
    warnings: notesOn(dataset, result),
    settings,
  };
}
