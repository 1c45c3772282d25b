// Invented outbreaks, for the tests and the study of hot spots.
import { findHotspots } from '../../src/analyses/hotspots/search';
import { parseHotspotSettings } from '../../src/analyses/hotspots/settings';
import { datasetOf } from '../../src/analyses/simulate/dataset';
import { inlineRunner } from '../../src/engine/inline';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { findTimeStep } from '../../src/stats/find-time-step';
import { canonicalOrder, extent, pickEvents } from '../../src/stats/pattern';
import { boxWindow } from '../../src/stats/window';
import { PLACES, random } from '../fixtures/trials/patterns.mjs';

const runner = inlineRunner();

/** From rows of x, y and t. */
export function datasetFrom(events) {
  const [x, y, t] = [0, 1, 2].map((column) => Float64Array.from(events, (event) => event[column]));
  const sorted = pickEvents({ x, y, t }, canonicalOrder({ x, y, t }));
  const step = findTimeStep(sorted.t, false);
  const pattern = { ...sorted, window: boxWindow([-1, 2, -1, 2]), period: extent(t), step };
  return {
    ...datasetOf('outbreak', { pattern }),
    frame: { ...PLAIN_FRAME, time: { ...PLAIN_FRAME.time, step } },
  };
}

export const scan = (dataset, settings) =>
  findHotspots(
    Array.isArray(dataset) ? datasetFrom(dataset) : dataset,
    parseHotspotSettings(settings),
    runner,
  );

/** `count` events on days 1 to 100, and some outbreaks: each even on its disc and days, or `tapering` away. */
export function planted(seed, count, outbreaks, place = PLACES.flat) {
  const r = random(seed);
  const events = Array.from({ length: count }, () => [...place(r), 1 + Math.floor(100 * r())]);
  for (const { centre, radius, period, extra, tapering } of outbreaks) {
    const days = period[1] - period[0] + 1;
    for (let i = 0; i < extra; i++) {
      const angle = 2 * Math.PI * r();
      const distance = radius * Math.sqrt(tapering ? -0.5 * Math.log(1 - r()) : r());
      const day = period[0] + Math.floor(days * (tapering ? -0.5 * Math.log(1 - r()) : r()));
      if (day <= 100)
        events.push([centre[0] + distance * Math.cos(angle), centre[1] + distance * Math.sin(angle), day]);
    }
  }
  return events;
}

/** Independent places and times: thirty addresses of very uneven sizes, and an epidemic curve in whole days. */
export function repeatedPlaces(seed, count = 200) {
  const r = random(seed);
  const addresses = Array.from({ length: 30 }, () => PLACES.towns(r));
  return Array.from({ length: count }, () => [
    ...(r() < 0.8 ? addresses[Math.floor(30 * r() ** 3)] : PLACES.towns(r)),
    Math.floor(30 * r() * r()),
  ]);
}
