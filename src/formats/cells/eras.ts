// Years outside the common era's four digits: 215 BCE, AD 79, 3500 BP, and ISO's -0214-03-15.
import { MS_PER_DAY } from '../frame';
import { fold } from './cell';

/** Ages "before present" count back from this year. */
export const PRESENT = 1950;
/** Dates reach this many years from the year 0, and no further. */
export const FURTHEST_YEAR = 270_000;
/** The calendar repeats every 400 years. */
const CYCLE = { years: 400, ms: 146_097 * MS_PER_DAY };

const BEFORE = 'bce?|v ?chr|vuz|av ?j-?c|a ?c|aec|fkr|pne|до н ?э';
const AFTER = 'ce|ad|n ?chr|apr? ?j-?c|d ?c|ec|ekr|ne|н ?э';
const ERA = `(?:cal )?(?:(${BEFORE})|(bp)|${AFTER})`;
const ERA_LAST = new RegExp(`^(.*[a-z,] )??(\\d{1,6}) ?${ERA}$`);
const ERA_FIRST = new RegExp(`^()(?=(?:cal )?(?:bce?|ad|ce) ?(\\d{1,6})$)${ERA}`);
const ONLY_ERA = new RegExp(`^${ERA}$`);
const SIGNED_DATE = /^([-+]\d{4,6})(-\d\d-\d\d.*)$/;

const plain = (text: string) =>
  fold(text.trim())
    .replace(/ ?(±|\+\/?-) ?\d+/, '')
    .replace(/^(c|ca|circa|um|~)\.? ?(?=\d)/, '')
    .replace(/(?<=\d)[,. ](?=\d{3}\b)|\./g, '');

/** A date in another year of the calendar's cycle, which the usual reader can take, and the way back from it. */
export interface EraDate {
  standIn: string;
  shift: number;
}

function inCycle(year: number, spell: (year: number) => string): EraDate | undefined {
  const cycles = Math.floor((year - 2000) / CYCLE.years);
  if (Math.abs(year) > FURTHEST_YEAR) return undefined;
  return { standIn: spell(year - cycles * CYCLE.years), shift: cycles * CYCLE.ms };
}

/** The year 1 BCE is ISO's year 0. */
export function parseEra(text: string): EraDate | undefined {
  if (text.length > 40) return undefined;
  const signed = SIGNED_DATE.exec(text.trim());
  if (signed) return inCycle(Number(signed[1]), (year) => year + signed[2]);
  const [, day = '', digits, before, ago] = ERA_LAST.exec(plain(text)) ?? ERA_FIRST.exec(plain(text)) ?? [];
  if (!digits) return undefined;
  const count = Number(digits);
  const year = ago ? PRESENT - count : before ? 1 - count : count;
  return inCycle(year, (each) => (day ? day + each : `${each}-01-01`));
}

/** For a cell that is only an era: −1 before the year 1, and 1 from it on. */
export function eraSign(text: string): number {
  const match = ONLY_ERA.exec(plain(text));
  return !match || match[2] ? Number.NaN : match[1] ? -1 : 1;
}

/** What `start` gives for a year of any era, which it need only know for the years from 2000 to 2399. */
export function inAnyYear(year: number, start: (year: number) => number): number {
  const date = inCycle(year, String);
  return date ? start(Number(date.standIn)) + date.shift : Number.NaN;
}
