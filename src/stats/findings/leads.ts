import type { Families } from '../everyday/clustering';
import type { Cylinder, ScanData, Scored } from '../scan/data';
import { MultiscaleScan } from '../scan/multiscale';
import { Refiner } from '../scan/refine';
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import { isDuring, type Phasing } from './course';
import type { Disc } from './cover';
import { bestCycle, type Explanation, explain, placesInAny, type Search } from './explain';
import type { Remainder, Request } from './remainder';
import { onSample } from './sample';
import { amongFamiliesP, SEARCHES } from './significance';

/** A few large families can fill a wide window too, so what the search of all events finds must gain this much for each, or half of it as a pulse. */
const LEAST_DENSE_GAIN = 8;
/** Windows that the scan of all events may pass over before it gives up. */
const DENSE_TRIES = 3;
/** The scans of folded time are further looks at the data, so their p-values count this many times over. */
const FOLDED_LOOKS = 4;

export interface Lead {
  p: number;
  score: number;
  search: Search;
  explain(): Explanation | undefined;
}

const explained = (search: Search, window: Cylinder, score: number) =>
  onSample(search, window, score, (sample, disc) => explain(sample, { ...window, ...disc }));

const asCycle = (search: Search, disc: Disc, score: number, phasing: Phasing) =>
  onSample(search, disc, score, (sample, own) => bestCycle(sample, own, [phasing]));

export class Scanner {
  /** Followers that the scan of all events passes over. */
  private readonly setAside: Uint8Array;
  private denseTries = DENSE_TRIES;

  constructor(
    private readonly request: Request,
    private readonly remainder: Remainder,
    private readonly workspace: Workspace,
  ) {
    this.setAside = new Uint8Array(request.data.cases.place.length);
  }

  private scan(data: ScanData, place: Int32Array, moment: Int32Array): Scored[] {
    if (place.length < 2) return [];
    return this.workspace.scoped(() =>
      new MultiscaleScan(data, this.request.levels, { place, moment }, this.workspace).best(),
    );
  }

  /** The strongest windows when time is folded on a cycle. One that passes the cycle's end shows as its complement. */
  private folded(search: Search, phasing: Phasing): Scored[] {
    const { data, place, record } = search;
    const known = indices(place.length).filter((k) => phasing.part[record.events[k]] >= 0);
    const limits = { ...data.limits, duration: phasing.parts - 1 };
    const ticks = Float64Array.from(indices(phasing.parts));
    return this.scan(
      { ...data, ticks, width: 1, limits },
      known.map((k) => place[k]),
      known.map((k) => phasing.part[record.events[k]]),
    );
  }

  /** The strongest windows in time, and in the time of each accepted cycle. */
  strongest(): Lead[] {
    const { data, rank, families, phasings, acceptedCycles } = this.request;
    const search = this.remainder.events(false);
    const leads = this.scan(data, search.place, search.record.moment).map(
      ({ score, cylinder }): Lead => ({
        p: Math.min(1, (families ? SEARCHES : 1) * rank(score)),
        search,
        score,
        explain: () => explained(search, cylinder, score),
      }),
    );
    for (const phasing of phasings.filter(({ cycle }) => cycle in acceptedCycles))
      for (const { score, cylinder } of this.folded(search, phasing))
        leads.push({
          p: Math.min(1, FOLDED_LOOKS * rank(score)),
          search,
          score,
          explain: () => asCycle(search, cylinder, score, phasing),
        });
    return families ? [...leads, ...this.denseLeads(families)] : leads;
  }

  /** The scan of all events. A window that families could have filled is set aside, in case it hides a finding. */
  private denseLeads(families: Families): Lead[] {
    const { data, rank, alpha } = this.request;
    const { place, moment } = data.cases;
    for (; this.denseTries > 0; this.denseTries--) {
      const all = this.remainder.events(true, this.setAside);
      const strong = this.scan(data, all.place, all.record.moment).filter(
        ({ score }) => rank(score) <= alpha,
      );
      if (strong.length === 0) break;
      const leads = strong.flatMap(({ score, cylinder }): Lead | [] => {
        const { discs, course } = onSample(all, cylinder, score, (sample, own) => {
          const refiner = new Refiner(
            sample.data,
            { place: sample.place, moment: sample.record.moment },
            all.record.ratio,
          );
          const fitted = refiner.refine({ ...cylinder, ...own });
          return { discs: [fitted], course: { ...fitted, shape: 'pulse' as const, gain: score } };
        });
        const inside = placesInAny(data, discs);
        const window = {
          score,
          events: all.record.events,
          inDisc: (i: number) => inside[place[i]] === 1,
          inPeriod: (i: number) => isDuring(course, i, moment[i]),
        };
        const p = amongFamiliesP(rank, window, families);
        const found = p <= alpha ? explained(all, cylinder, score) : undefined;
        const isWide = found && found.course.shape !== 'pulse';
        if (found && found.course.gain >= (isWide ? LEAST_DENSE_GAIN : LEAST_DENSE_GAIN / 2) * all.dispersion)
          return { p, score, search: all, explain: () => found };
        for (const i of all.record.events)
          if (course.sign > 0 && window.inDisc(i) && window.inPeriod(i))
            this.setAside[i] |= families.follows[i];
        return [];
      });
      if (leads.length > 0) return leads;
    }
    this.denseTries = 0;
    return [];
  }

  /** Where a cycle shows most among these events, however faintly. */
  bestOfCycle(search: Search, phasing: Phasing): Explanation | undefined {
    return this.folded(search, phasing)
      .flatMap(({ cylinder, score }) => asCycle(search, cylinder, score, phasing) ?? [])
      .sort((a, b) => b.course.gain - a.course.gain)[0];
  }
}
