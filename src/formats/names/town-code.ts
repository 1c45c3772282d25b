// How the gazetteer spells a town: two letters for each coordinate within its cell, one for its size, and its name.

export interface Town {
  name: string;
  /** Longitude and latitude, to about 200 m. */
  place: [number, number];
  /** To within a tenth. */
  people: number;
}

/** The side of a cell, in degrees. */
export const CELL = 5;
export const CELLS_AROUND = 360 / CELL;
const BASE = 50;
const ZERO = 40;
const SIZES_A_DECADE = 10;
const FEWEST_PEOPLE = 500;

const letter = (digit: number) => String.fromCharCode(ZERO + digit);

export function cellOf([longitude, latitude]: Town['place']): number {
  return Math.floor((longitude + 180) / CELL) + CELLS_AROUND * Math.floor((latitude + 90) / CELL);
}

export function packTown({ name, place, people }: Town): string {
  const steps = place.map((degrees) => Math.floor((((degrees + 180) / CELL) % 1) * BASE ** 2));
  const size = Math.round(SIZES_A_DECADE * Math.log10(people / FEWEST_PEOPLE));
  const digits = [...steps.flatMap((step) => [Math.floor(step / BASE), step % BASE]), size];
  return digits.map(letter).join('') + name.replaceAll('|', '/');
}

export function unpackTown(text: string, cell: number): Town {
  const digit = (at: number) => text.charCodeAt(at) - ZERO;
  const degrees = (index: number, at: number) =>
    CELL * (index + (BASE * digit(at) + digit(at + 1) + 0.5) / BASE ** 2);
  return {
    name: text.slice(5),
    place: [degrees(cell % CELLS_AROUND, 0) - 180, degrees(Math.floor(cell / CELLS_AROUND), 2) - 90],
    people: FEWEST_PEOPLE * 10 ** (digit(4) / SIZES_A_DECADE),
  };
}
