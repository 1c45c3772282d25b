// Tests the day, the week and the year in turn, as far as the dates can show them (../calendar.ts). agreement.ts has
// the test of one cycle. Its p-value is multiplied by the number of cycles tested, and capped at 1.
import {
  type Calendar,
  CYCLE_DAYS,
  CYCLES,
  type Cycle,
  type Obstacle,
  obstacleTo,
  type Phases,
  phasesOf,
} from '../calendar';
import type { Events } from '../pattern';
import { findSites, type Sites, siteKernels } from '../sites';
import { BUMP_SHARES, standardBumps, testAgreement } from './agreement';
import { type CyclePeak, describeCycle } from './peak';
import { pieceSums } from './piece-sums';
import { stretchesOf } from './stretches';

export interface CycleTest {
  cycle: Cycle;
  /** This cycle's own p-value, and that times the number of cycles tested (Bonferroni). */
  p: number;
  adjustedP: number;
  statistic: number;
  replicates: number;
  /** Events used: the day leaves out those with no time of day. */
  events: number;
  /** The blocks of whole cycles that were compared, and their mean length in days. */
  blocks: number;
  blockDays: number;
  /** Where and when it shows most. Only where `adjustedP` is at most alpha. */
  peak: CyclePeak | null;
}

export interface Cycles {
  cycles: CycleTest[];
  untested: { cycle: Cycle; obstacle: Obstacle }[];
  /** For any cycle at all: the least adjusted p-value. Null where none could be tested. */
  p: number | null;
}

/** Enough to give the narrowest bump two sites, or four where the events can show a smaller district. */
const sitesFor = (events: number) => (events > 5000 ? 128 : 64);

interface Draws {
  seed: number;
  replicates: number;
  alpha: number;
}

function testCycle(
  pattern: Events,
  phases: Phases,
  sites: Sites,
  scales: Float64Array[][],
  draws: Draws & { tests: number },
): CycleTest {
  const { cycle } = phases;
  const cuts = stretchesOf(phases);
  const { blocks, pieces, segments } = cuts;
  const sums = pieceSums(phases, sites, pieces, segments);
  const { p, statistic, bySite } = testAgreement(sums, cuts, sites, scales, {
    ...draws,
    purpose: `cycle ${cycle}`,
  });
  const adjustedP = Math.min(1, p * draws.tests);
  return {
    cycle,
    p,
    adjustedP,
    statistic,
    replicates: draws.replicates,
    events: phases.events.length,
    blocks: blocks.count,
    blockDays: (cuts.cycles / blocks.count) * CYCLE_DAYS[cycle],
    peak: adjustedP <= draws.alpha ? describeCycle(pattern, phases, sites, cuts, bySite) : null,
  };
}

/** Tests each cycle that the dates can support. Events are in canonical order. */
export function testCycles(pattern: Events, calendar: Calendar, draws: Draws): Cycles {
  const all = CYCLES.map((cycle) => phasesOf(calendar, cycle));
  const untested = all.flatMap((phases) => {
    const obstacle = obstacleTo(phases);
    return obstacle ? [{ cycle: phases.cycle, obstacle }] : [];
  });
  const testable = all.filter((phases) => !untested.some(({ cycle }) => cycle === phases.cycle));
  if (testable.length === 0) return { cycles: [], untested, p: null };
  const sites = findSites(pattern, sitesFor(pattern.t.length));
  const scales = siteKernels(sites, BUMP_SHARES).map((kernel) => standardBumps(kernel, sites));
  const cycles = testable.map((phases) =>
    testCycle(pattern, phases, sites, scales, { ...draws, tests: testable.length }),
  );
  return { cycles, untested, p: Math.min(...cycles.map(({ adjustedP }) => adjustedP)) };
}
