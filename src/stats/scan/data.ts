// What a scan searches: distinct places, distinct moments, the events among them, and the limits of a window.
import { groupPoints } from '../grouping';
import { type PlaceTree, placesWithin, placeTree, squaredDistance } from './place-tree';

export interface ScanInput {
  x: Float64Array;
  y: Float64Array;
  /** The point of space for a place. Distances are straight lines there, so a sphere gives its chords. */
  embed(x: number, y: number): ArrayLike<number>;
  /** The events' times, rising. */
  ticks: Float64Array;
  /** How long one tick lasts: 1 where ticks number steps, and 0 where times are exact. */
  width: number;
  limits: Limits;
}

export interface Limits {
  radius: number;
  /** In ticks. A single moment is always short enough. */
  duration: number;
  /** Periods must hold the last moment. */
  ongoing: boolean;
  /** Deficits count too. */
  cold: boolean;
}

/** The place and the moment of each event. */
export interface Cases {
  place: Int32Array;
  moment: Int32Array;
}

export interface ScanData {
  tree: PlaceTree;
  /** The tick of each moment. */
  ticks: Float64Array;
  width: number;
  limits: Limits;
  cases: Cases;
}

/** A disc around a place, during the moments from … to − 1. */
export interface Cylinder {
  centre: number;
  radius: number;
  from: number;
  to: number;
  /** 1 for an excess, −1 for a deficit. */
  sign: number;
}

export interface Scored {
  score: number;
  cylinder: Cylinder;
}

/** Sums of steps such as 0.1 must not fall foul of a limit through rounding. */
const DURATION_SLACK = 1 + 1e-9;
/**
 * A disc whose radius is at most this share of the diagonal of the places' box is one area, even where most of the
 * events are in it. The value is a convention: such a disc covers a quarter of a square map.
 */
const COMPACT_RADIUS = 0.2;

export function scanDataOf({ x, y, embed, ticks, width, limits }: ScanInput): ScanData {
  const groups = groupPoints(x, y);
  const points = new Float64Array(3 * groups.x.length);
  for (let g = 0; g < groups.x.length; g++) points.set(embed(groups.x[g], groups.y[g]), 3 * g);
  const tree = placeTree(points, groups.count);
  const placeOfGroup = new Int32Array(groups.x.length);
  for (let place = 0; place < placeOfGroup.length; place++) placeOfGroup[tree.source[place]] = place;

  const cases = { place: groups.of, moment: new Int32Array(x.length) };
  const distinct = new Float64Array(x.length);
  let moments = 0;
  for (let i = 0; i < x.length; i++) {
    if (i === 0 || ticks[i] !== ticks[i - 1]) distinct[moments++] = ticks[i];
    cases.moment[i] = moments - 1;
    cases.place[i] = placeOfGroup[cases.place[i]];
  }
  return { tree, ticks: distinct.slice(0, moments), width, limits, cases };
}

export const durationOf = ({ ticks, width }: ScanData, { from, to }: Pick<Cylinder, 'from' | 'to'>) =>
  ticks[to - 1] - ticks[from] + width;

/** Whether the moments from … to − 1 last no longer than a period may. */
export function shortEnough({ ticks, width, limits }: ScanData, from: number, to: number): boolean {
  return to - from <= 1 || ticks[to - 1] - ticks[from] + width <= limits.duration * DURATION_SLACK;
}

/** For each of the `edges` (moments, rising), the index of the last edge at which a period from it may end. */
export function furthestEnds(data: ScanData, edges: ArrayLike<number>): Int32Array {
  const furthest = new Int32Array(edges.length);
  for (let start = 0, end = 0; start < edges.length; start++) {
    while (end + 1 < edges.length && shortEnough(data, edges[start], edges[end + 1])) end++;
    furthest[start] = end;
  }
  return furthest;
}

/** The radius up to which a disc may hold more than half of the events. */
export function compactRadius({ boxes }: PlaceTree): number {
  return COMPACT_RADIUS * Math.sqrt(squaredDistance(boxes, 0, 1));
}

/** 1 for each place in the disc. */
export function placesIn(tree: PlaceTree, { centre, radius }: Cylinder): Uint8Array {
  const inside = new Uint8Array(tree.source.length);
  for (const place of placesWithin(tree, centre, radius)) inside[place] = 1;
  return inside;
}
