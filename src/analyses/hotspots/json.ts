import { version } from '../../../package.json';
import { notesOn } from '../../exports/terminal';
import type { Dataset, Frame } from '../../formats/dataset';
import { exactPeriod, fromPlane } from '../../formats/frame';
import type { Point } from '../../stats/window';
import type { Hotspot, QualifiedScan } from './result';
import { clusteringWarning } from './wording';

/** A centre is an event's place, which the way through the plane and back leaves off in the last digits. */
export const centreJson = (frame: Frame, centre: Point) =>
  fromPlane(frame, ...centre).map((value) =>
    frame.space.kind === 'geographic' ? Number(value.toFixed(9)) : value,
  );

export function hotspotJson(frame: Frame, spot: Hotspot) {
  const { kind, name, radius, observed, expected, statistic, p, timesUsual, hidden, ongoing } = spot;
  return {
    kind,
    name,
    centre: centreJson(frame, spot.centre),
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
export function hotspotsJson(dataset: Dataset, result: QualifiedScan) {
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
    clustering: result.clustering,
    warnings: [...notesOn(dataset, result), ...clusteringWarning(result, frame)],
    settings,
  };
}
