// Cuts the record into runs of whole cycles, in two ways. Up to 24 blocks, whose lengths differ by at most one cycle,
// are what agreement.ts compares. Segments are the shortest runs with max(15, n/128) of the n events each, and the
// trend has its knots between them. The first cycle starts at the phase where events are fewest.
import { CYCLE_DAYS, PART_EDGES, type Phases } from '../calendar';
import { clamp } from '../numbers';

/** The record cut into stretches of whole cycles. */
export interface Stretches {
  count: number;
  /** The stretch of each event. */
  of: Uint8Array;
  /** Where each starts, and the last one ends, in days. */
  edges: number[];
}

export interface Cuts {
  /** Equally long to within a cycle, and compared with each other. */
  blocks: Stretches;
  /** Events in each block. */
  sizes: Float64Array;
  /** Whether there are blocks enough for the null to flip their signs. Otherwise it turns their phases. */
  flipped: boolean;
  /** Pieces that touch are not compared. They are the blocks, or their halves where neighbours cannot be spared. */
  pieces: Pick<Stretches, 'count' | 'of'>;
  /** As short as the events allow. They carry the trend. */
  segments: Stretches;
  cycles: number;
}

/**
 * Signs are flipped where so many blocks have so many events. T is the same when all signs change, so 12 blocks give
 * 2¹¹ = 2,048 values, about as many as the 1,999 replicates. A block of one or two events adds next to nothing.
 */
const TO_FLIP = { blocks: 12, events: 3 };
/** More blocks add little power, and fewer cycles in each would let a run of festival nights pass for a cycle. */
const MOST_BLOCKS = 24;
/**
 * Each segment costs the trend one more coefficient. The limits are design choices, which keep that to about one for 15
 * events, and bound the time.
 */
const SEGMENTS = { most: 128, fewestEvents: 15 };

/** A date, at or before the record's start, at the phase around which events are fewest: cuts there part few clusters. */
function firstCut({ cycle, days, phase, part, span }: Phases): number {
  const edges = PART_EDGES[cycle];
  const parts = edges.length - 1;
  const counts = new Float64Array(parts);
  for (let k = 0; k < part.length; k++) counts[part[k]]++;
  const around = Array.from(counts, (count, p) => count + counts[(p + parts - 1) % parts]);
  const length = CYCLE_DAYS[cycle];
  // Just before the part starts, so that rounding does not decide where a whole date falls. A month's
  // start wanders by up to two days against years of the mean length.
  const cut = days[0] - phase[0] + edges[around.indexOf(Math.min(...around))] - (cycle === 'year' ? 2 : 1e-6);
  return cut + length * Math.floor((span[0] - cut) / length);
}

/** Stray dates belong to the first and last stretch. */
export function stretchesOf(phases: Phases): Cuts {
  const { days, span } = phases;
  const length = CYCLE_DAYS[phases.cycle];
  const start = firstCut(phases);
  const cycles = Math.floor((span[1] - start) / length) + 1;
  const cycleOf = new Int32Array(days.length);
  const counts = new Int32Array(cycles);
  for (let k = 0; k < days.length; k++) {
    cycleOf[k] = clamp(Math.floor((days[k] - start) / length), 0, cycles - 1);
    counts[cycleOf[k]]++;
  }
  const startingAt = (firsts: number[]): Stretches => {
    const stretchOfCycle = new Uint8Array(cycles);
    for (const [index, first] of firsts.entries()) stretchOfCycle.fill(index, first, firsts[index + 1]);
    const of = new Uint8Array(days.length);
    for (let k = 0; k < of.length; k++) of[k] = stretchOfCycle[cycleOf[k]];
    return { count: firsts.length, of, edges: [...firsts, cycles].map((cycle) => start + cycle * length) };
  };

  const blockCount = Math.min(cycles, MOST_BLOCKS);
  const blocks = startingAt(
    Array.from({ length: blockCount }, (_, b) => Math.floor((b * cycles) / blockCount)),
  );
  const sizes = new Float64Array(blockCount);
  for (let k = 0; k < days.length; k++) sizes[blocks.of[k]]++;
  const flipped = sizes.filter((size) => size >= TO_FLIP.events).length >= TO_FLIP.blocks;
  const halfOf = (b: number, k: number) =>
    2 * b + Number(2 * days[k] > blocks.edges[b] + blocks.edges[b + 1]);
  const pieces = flipped ? blocks : { count: 2 * blockCount, of: blocks.of.map(halfOf) };

  const fewest = Math.max(SEGMENTS.fewestEvents, days.length / SEGMENTS.most);
  const segments = [0];
  for (let cycle = 0, held = 0, left = days.length; cycle < cycles; cycle++) {
    held += counts[cycle];
    left -= counts[cycle];
    if (held < fewest || left < fewest) continue;
    segments.push(cycle + 1);
    held = 0;
  }
  return { blocks, sizes, flipped, pieces, segments: startingAt(segments), cycles };
}
