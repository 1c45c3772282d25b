// Times, places and marks are scaled to the unit interval, so that the statistics have no units.
import { windowMass } from '../geometry/gaussian-mass';
import { containment, type Point, polygonWindow, type StudyWindow } from '../geometry/window';
import { cellCentres } from '../grid';
import { intervalMass } from '../normal';
import { type Pattern, pick } from '../pattern';
import type { Axis } from './bands';
import { sortingOrder } from './scale';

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

/** The paper's bandwidth, as a share of each range. */
export const DEFAULT_SD = 1 / 20;

/** Cells a bandwidth along time or space, and along the marks. */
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
function inOrderOfCells(
  axes: Axis[],
  { sites, siteWeights, marks, markWeights }: MarkedPoints,
): MarkedPoints {
  const cell = marks.map((_, i) =>
    axes.reduce((key, { cells }, a) => key * (cells + 1) + Math.floor(sites[a][i] * cells), 0),
  );
  const order = sortingOrder(cell);
  const sorted = (values: Float64Array) => pick(values, order);
  return {
    sites: sites.map(sorted),
    siteWeights: sorted(siteWeights),
    marks: sorted(marks),
    markWeights: sorted(markWeights),
  };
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
  const points = { sites, siteWeights, marks, markWeights: intervalWeights(marks, mark) };
  return space ? inOrderOfCells(siteAxes(domain), points) : points;
}
