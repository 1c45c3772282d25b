// Times, places and marks are scaled to the unit interval, so that the statistics have no units.

import { windowMass } from '../geometry/gaussian-mass';
import { cellCentres } from '../grid';
import { countsBefore, orderBy } from '../grouping';
import { intervalMass } from '../normal';
import { type Pattern, pick } from '../pattern';
import { containment, type Point, polygonWindow, type StudyWindow } from '../window';
import { type Axis, product } from './bands';

/** What the marks are compared with. */
export type Against = 'space-time' | 'time' | 'space';

export interface Domain {
  time?: Axis;
  /** The window is measured in bandwidths from the corner of its box, which makes the kernel round. */
  space?: { x: Axis; y: Axis; window: StudyWindow };
  mark: Axis;
}

/** Events on the axes of a domain. A weight is 1 over the mass that the event's kernel has inside the domain. */
export interface MarkedPoints {
  /** One array for each of `siteAxes`. */
  sites: Float64Array[];
  siteWeights: Float64Array;
  marks: Float64Array;
  markWeights: Float64Array;
}

/** The paper's bandwidth is 1/20 of each range. */
export const BANDWIDTHS_IN_RANGE = 20;
export const DEFAULT_SD = 1 / BANDWIDTHS_IN_RANGE;

/** Cells a bandwidth along time or space, and along the marks. One sums a squared kernel to 1e-4; more make better maps. */
const CELLS_PER_SD: Record<Against, [site: number, mark: number]> = {
  'space-time': [1, 1],
  space: [1.5, 1],
  time: [2, 2],
};

export function makeDomain(
  window: StudyWindow,
  against: Against,
  sd: Record<'t' | 'x' | 'y' | 'mark', number>,
): Domain {
  const axis = (sd: number, density: number) => ({
    sd,
    cells: Math.ceil(density / Math.min(sd, DEFAULT_SD) - 1e-9),
  });
  const [siteDensity, markDensity] = CELLS_PER_SD[against];
  const domain: Domain = { mark: axis(sd.mark, markDensity) };
  if (against !== 'space') domain.time = axis(sd.t, siteDensity);
  if (against !== 'time') {
    const [xmin, xmax, ymin, ymax] = window.box;
    const scaled = ([x, y]: Point): Point => [
      (x - xmin) / (xmax - xmin) / sd.x,
      (y - ymin) / (ymax - ymin) / sd.y,
    ];
    domain.space = {
      x: axis(sd.x, siteDensity),
      y: axis(sd.y, siteDensity),
      window: polygonWindow(window.polygons.map((rings) => rings.map((ring) => ring.map(scaled)))),
    };
  }
  return domain;
}

/** Of time, y and x, those that the domain has. A site is a point on them. */
export function siteAxes({ time, space }: Domain): Axis[] {
  return [...(time ? [time] : []), ...(space ? [space.y, space.x] : [])];
}

/** 1 for each site of the grid whose centre is in the window. */
export function sitesInside({ time, space }: Domain): Uint8Array {
  const slices = time?.cells ?? 1;
  if (!space) return new Uint8Array(slices).fill(1);
  const [xs, ys] = [space.x, space.y].map(({ sd, cells }) => cellCentres(0, 1 / sd, cells));
  const contains = containment(space.window);
  const pixels = new Uint8Array(xs.length * ys.length).map((_, p) =>
    Number(contains(xs[p % xs.length], ys[Math.floor(p / xs.length)])),
  );
  return new Uint8Array(slices * pixels.length).map((_, site) => pixels[site % pixels.length]);
}

export function intervalWeights(values: Float64Array, { sd }: Axis): Float64Array {
  return values.map((value) => 1 / intervalMass(value, sd, 0, 1));
}

/** Puts neighbours next to each other, so that a pass over the events finds its part of a lattice in the cache. */
export function inOrderOfCells(domain: Domain, points: MarkedPoints): MarkedPoints {
  const { sites, siteWeights, marks, markWeights } = points;
  const axes = siteAxes(domain);
  const cellOf = new Int32Array(marks.length);
  for (const [a, { cells }] of axes.entries()) {
    for (let i = 0; i < cellOf.length; i++)
      cellOf[i] = cellOf[i] * (cells + 1) + Math.floor(sites[a][i] * cells);
  }
  const order = orderBy(cellOf, countsBefore(cellOf, product(axes.map(({ cells }) => cells + 1))));
  const sorted = (values: Float64Array) => pick(values, order);
  return {
    sites: sites.map(sorted),
    siteWeights: sorted(siteWeights),
    marks: sorted(marks),
    markWeights: sorted(markWeights),
  };
}

/** The same events in the same order, on a `part` of their domain that may lack its time or its space. */
export function pointsOn(part: Domain, domain: Domain, points: MarkedPoints): MarkedPoints {
  if (!domain.time || siteAxes(part).length === siteAxes(domain).length) return points;
  const [t, ...place] = points.sites;
  const inTime = intervalWeights(t, domain.time);
  return part.time
    ? { ...points, sites: [t], siteWeights: inTime }
    : { ...points, sites: place, siteWeights: points.siteWeights.map((weight, i) => weight / inTime[i]) };
}

/** The pattern's events on the domain's axes. The marks are scaled already. */
export function pointsIn(domain: Domain, pattern: Pattern, marks: Float64Array): MarkedPoints {
  const { time, space, mark } = domain;
  const unit = (values: Float64Array, from: number, to: number) =>
    values.map((value) => (value - from) / (to - from));
  const sites = time ? [unit(pattern.t, ...pattern.period)] : [];
  let siteWeights = time ? intervalWeights(sites[0], time) : new Float64Array(marks.length).fill(1);
  if (space) {
    const { box } = pattern.window;
    const [x, y] = [unit(pattern.x, box[0], box[1]), unit(pattern.y, box[2], box[3])];
    const mass = windowMass(
      space.window,
      1,
      x.map((value) => value / space.x.sd),
      y.map((value) => value / space.y.sd),
    );
    siteWeights = siteWeights.map((weight, i) => weight / mass[i]);
    sites.push(y, x);
  }
  return { sites, siteWeights, marks, markWeights: intervalWeights(marks, mark) };
}
