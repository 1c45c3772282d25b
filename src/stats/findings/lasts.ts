import { sum } from '../summary';
import { marginsOf } from '../time-axes';
import { isLasting } from './course';
import type { Disc } from './cover';
import {
  busyShare,
  type Explanation,
  firstState,
  placesInAny,
  type Search,
  STEADY,
  seriesOf,
} from './explain';

/** The gain, in units of the place's scatter, that a lasting course needs by itself. It was set on clustered fixed maps. */
const LEAST_LASTING_GAIN = 14;
/** With no more scatter than this, about one standard error above 1, there is no sign of clusters to allow for. */
const QUIET = { own: 1.4, elsewhere: 1.15 };
/** The test of the whole map sees a place with this share of the events well, so where it has not even a hint, the place needs this gain. */
const WIDE = { share: 0.2, gain: 40 };
/** A change has not lasted until it has been seen at so many distinct times. */
const FEWEST_TIMES = 5;
/** Where the rest of the map scatters this much, wide clusters are about, and a place of this share counts as wide. */
const RESTLESS = { elsewhere: 1.25, share: 0.06 };
const ELSEWHERE = { districts: 16, spells: 8 };

/** Pearson's statistic over its degrees of freedom, for the events outside the discs by district and spell. */
function scatterElsewhere({ data, record, place }: Search, discs: Disc[]): number {
  const [inside, { starts }] = [placesInAny(data, discs), data.tree];
  const { districts, spells } = ELSEWHERE;
  const table = new Float64Array(districts * spells);
  for (let k = 0; k < place.length; k++) {
    // The tree keeps nearby places together, so a run of them is a district.
    const district = Math.floor((districts * starts[place[k]]) / starts[starts.length - 1]);
    if (!inside[place[k]])
      table[spells * district + Math.floor((spells * record.before[record.moment[k]]) / place.length)]++;
  }
  const { bySite, byBin, total } = marginsOf(table, spells);
  const terms = table.map((count, cell) => {
    const mean = (bySite[Math.floor(cell / spells)] * byBin[cell % spells]) / total;
    return mean > 0 ? (count - mean) ** 2 / mean : 0;
  });
  return sum(terms) / Math.max(1, (bySite.filter(Boolean).length - 1) * (byBin.filter(Boolean).length - 1));
}

/**
 * A few passing clusters can make a place seem to change for good. Unless the test of lasting change has ruled that out,
 * the scatter of the place and of the rest of the map must, or else the change is told as one that passed or is recent.
 */
export function unlessClusters(search: Search, found: Explanation, isHinted: boolean): Explanation {
  const { course, discs } = found;
  if ((course.shape !== 'step' && course.shape !== 'ramp') || !isLasting(course)) return found;
  const series = seriesOf(search, discs);
  const [own, elsewhere] = [series.scatterAbout(course), scatterElsewhere(search, discs)];
  const isQuiet = search.dispersion === 1 && own <= QUIET.own && elsewhere <= QUIET.elsewhere;
  const gain = course.gain / Math.max(search.dispersion, own, elsewhere);
  const isMissed = !isHinted && series.share > (elsewhere > RESTLESS.elsewhere ? RESTLESS.share : WIDE.share);
  const isSteady =
    course.shape === 'step' &&
    busyShare(search.record, course) >= STEADY.record &&
    series.share * search.place.length >= STEADY.events &&
    own <= STEADY.scatter;
  const hasTimes = course.to - course.from >= FEWEST_TIMES;
  if (hasTimes && (isMissed ? gain >= WIDE.gain : isQuiet || isSteady || gain >= LEAST_LASTING_GAIN))
    return found;
  const step = series.step(search.dispersion);
  return {
    discs,
    course:
      step.sign < 0 && search.record.clock[step.from] < 0.5 ? firstState(step) : { ...step, lasts: false },
  };
}
