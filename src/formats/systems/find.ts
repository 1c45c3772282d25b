// The index of systems and proj4 are large, and load only for a file that is not in plain longitude and latitude.
import type { Point } from '../../stats/window';
import { type CoordinateSystem, WGS84 } from '../coordinate-system';
import { loadSystems } from '../earth';
import { isWithinBounds } from './place';

const IS_WGS84 = /^((.*EPSG\W*)?4326|.*CRS:?8[34]|GEOGCS\["(GCS_)?WGS[ _](19)?84".*)$/is;
const [TRIED_MATCHES, SHOWN_MATCHES] = [400, 30];

async function describer() {
  return (await Promise.all([import('./describe'), loadSystems()]))[0];
}

/** The system that a file declares; undefined where it cannot be converted. */
export async function declaredSystem(text: string): Promise<CoordinateSystem | undefined> {
  return IS_WGS84.test(text) ? WGS84 : (await describer()).describeSystem(text);
}

/** The system that the user names. */
export async function givenSystem(text: string): Promise<CoordinateSystem> {
  return IS_WGS84.test(text) ? WGS84 : (await describer()).chooseSystem(text);
}

export interface Match {
  code: string;
  name: string;
  area: string;
  /** It would put the events where it is meant to be used. */
  fits: boolean;
}

/** The best matches for some words or a code. Those that suit a point of the user's come first. */
export async function searchSystems(text: string, point?: Point): Promise<Match[]> {
  const [{ search }, { describeSystem }] = await Promise.all([import('./catalogue'), describer()]);
  const matches = search(text)
    .slice(0, TRIED_MATCHES)
    .flatMap(({ code, name, area }) => {
      const system = describeSystem(code);
      return system
        ? [{ code, name, area, fits: point !== undefined && isWithinBounds(system, ...point) }]
        : [];
    });
  return matches.sort((a, b) => Number(b.fits) - Number(a.fits)).slice(0, SHOWN_MATCHES);
}
