import lines from 'virtual:epsg';
import type { Box } from '../../stats/window';
import { fold } from '../cells/cell';

/** A system of the EPSG Dataset. */
export interface Listed {
  code: string;
  name: string;
  /** A PROJ string without the datum's shift. */
  projection: string;
  /** The three or seven numbers of a Helmert transformation to WGS 84; '' where none is known. */
  shift: string;
  bounds: Box;
  area: string;
  esriName: string;
  /** Esri's older numbers, and those of the same system with heights. */
  aliases: string[];
  northingFirst: boolean;
}

const SYSTEMS = lines.split('\n').map((line): Listed => {
  const [number, name, projection, shift, bounds, area, esriName, aliases, first] = line.split('\t');
  return {
    code: `EPSG:${number}`,
    name,
    projection,
    shift,
    bounds: bounds.split(',').map(Number) as Box,
    area,
    esriName,
    aliases: aliases.split(','),
    northingFirst: first === 'N',
  };
});

/** The datums that most files are in today. */
const MODERN = /^(WGS 84|ETRS89|NAD83) \//;

const wordsOf = (text: string): string[] => fold(text).match(/[a-z]+|\d+|\+/g) ?? [];
const bare = (text: string) => text.toLowerCase().replace(/[^a-z\d+]/g, '');

export function byNumber(number: string): Listed | undefined {
  return (
    SYSTEMS.find(({ code }) => code === `EPSG:${number}`) ??
    SYSTEMS.find(({ aliases }) => aliases.includes(number))
  );
}

/** The systems with just this name: EPSG's or Esri's, or else the part after the datum. */
export function byName(text: string): Listed[] {
  const wanted = bare(text);
  const whole = SYSTEMS.filter(
    ({ name, esriName }) => bare(name) === wanted || (esriName && bare(esriName) === wanted),
  );
  return whole.length > 0 ? whole : SYSTEMS.filter(({ name }) => bare(name.replace(/.* \/ /, '')) === wanted);
}

/** The systems whose code, name or area has every word of the text. Grids come first, then modern datums and short names. */
export function search(text: string): Listed[] {
  const wanted = wordsOf(text);
  const exact = [byNumber(/\d+$/.exec(text.trim())?.[0] ?? '-'), ...byName(text)];
  const has = (words: string[], word: string) =>
    words.some((each) => (/\d/.test(word) ? each === word : each.startsWith(word)));
  const scored = SYSTEMS.flatMap((system) => {
    const named = wordsOf(`${system.code} ${system.name}`);
    const missing = wanted.filter((word) => !has(named, word));
    const others = missing.length > 0 ? wordsOf(`${system.area} ${system.esriName}`) : [];
    if (wanted.length === 0 || !missing.every((word) => has(others, word))) return [];
    const cost =
      missing.length -
      Number(MODERN.test(system.name)) / 2 +
      2 * Number(system.projection.includes('longlat')) +
      named.length / 10;
    return [{ system, cost: exact.includes(system) ? 0 : cost }];
  });
  return scored.sort((a, b) => a.cost - b.cost).map(({ system }) => system);
}
