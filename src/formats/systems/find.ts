// The index of systems and proj4 are large, and load only for a file that is not in plain longitude and latitude.
import { loadSystems } from '../earth';
import { type CoordinateSystem, WGS84 } from './system';

const IS_WGS84 = /^((.*EPSG\W*)?4326|.*CRS:?8[34]|GEOGCS\["(GCS_)?WGS[ _](19)?84".*)$/is;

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

/** The best matches for some words or a code. */
export async function searchSystems(text: string, most = 30): Promise<{ code: string; name: string; area: string }[]> {
  const { search } = await import('./catalogue');
  return search(text).slice(0, most).map(({ code, name, area }) => ({ code, name, area }));
}
