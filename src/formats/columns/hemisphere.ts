// Degrees west or south that are written without a sign.
import { fold, quoted } from '../cells/cell';
import { wordsOf } from '../cells/column-names';
import { spread } from '../cells/kinds';
import type { Question } from '../dataset';
import type { ReadOptions } from '../options';
import type { PlaceColumns } from './place';
import type { Profile } from './profile';

type Hemisphere = NonNullable<ReadOptions['hemisphere']>;

/** Countries that lie wholly or very nearly west of Greenwich, and south of the equator, by their ISO codes. */
const COUNTRIES = [
  `US:USA CA:CAN MX:MEX GT:GTM BZ:BLZ SV:SLV HN:HND NI:NIC CR:CRI PA:PAN CU:CUB JM:JAM HT:HTI DO:DOM PR:PRI BS:BHS
  TT:TTO CO:COL VE:VEN GY:GUY SR:SUR EC:ECU PE:PER BO:BOL BR:BRA PY:PRY UY:URY AR:ARG CL:CHL GL:GRL IS:ISL IE:IRL PT:PRT
  MA:MAR MR:MRT SN:SEN GM:GMB GN:GIN SL:SLE LR:LBR CI:CIV`,
  `PE:PER BO:BOL BR:BRA PY:PRY UY:URY AR:ARG CL:CHL ZA:ZAF NA:NAM BW:BWA ZW:ZWE ZM:ZMB MZ:MOZ MW:MWI AO:AGO TZ:TZA MG:MDG
  LS:LSO SZ:SWZ RW:RWA BI:BDI AU:AUS NZ:NZL PG:PNG FJ:FJI`,
];
const STATES = `AL:Alabama AK:Alaska AZ:Arizona AR:Arkansas CA:California CO:Colorado CT:Connecticut DE:Delaware
  FL:Florida GA HI:Hawaii ID:Idaho IL:Illinois IN:Indiana IA:Iowa KS:Kansas KY:Kentucky LA:Louisiana ME:Maine MD:Maryland
  MA:Massachusetts MI:Michigan MN:Minnesota MS:Mississippi MO:Missouri MT:Montana NE:Nebraska NV:Nevada NH:NewHampshire
  NJ:NewJersey NM:NewMexico NY:NewYork NC:NorthCarolina ND:NorthDakota OH:Ohio OK:Oklahoma OR:Oregon PA:Pennsylvania
  RI:RhodeIsland SC:SouthCarolina SD:SouthDakota TN:Tennessee TX:Texas UT:Utah VT:Vermont VA:Virginia WA:Washington
  WV:WestVirginia WI:Wisconsin WY:Wyoming DC Georgia AB:Alberta BC:BritishColumbia MB:Manitoba NB:NewBrunswick
  NS:NovaScotia ON:Ontario QC:Quebec SK:Saskatchewan YT:Yukon Nunavut USA UnitedStates Canada NewfoundlandandLabrador NorthwestTerritories`;
const COUNTRY_COLUMN = /country|\b(nation|pais|pays|land|iso|cntry|ctry)\b/;
const STATE_COLUMN = /state|province|\b(st|prov|region|admin|location|locality|place|address|site)\b/;
const SIDE_WORDS = [/\b(w|west|oeste|ouest)\b|西[経经]/, /\b(s|south|sur|sul|sud)\b|南[緯纬]/];
const OTHER_SIDE = /\b(e|east|n|north)\b/;
/** Beyond this a longitude may count from 0 to 360, or lie in the Aleutians. */
const MOST_WEST = 170;

const bare = (text: string) => fold(text).replace(/[^a-z]/g, '');

function countryNames(axis: number): Set<string> {
  const codes = COUNTRIES[axis].split(/\s+/).map((pair) => pair.split(':'));
  const spelt = ['en', 'es', 'pt', 'fr', 'de'].flatMap((language) => {
    const names = new Intl.DisplayNames(language, { type: 'region' });
    return codes.map(([code]) => names.of(code) ?? code);
  });
  return new Set([...codes.flat(), ...spelt, ...(axis ? [] : ['United States of America'])].map(bare));
}

/** A value that puts the rows on the negative side of an axis, where nearly all of a column's values do. */
function witness(columns: Profile[], axis: number, inStates: boolean): string | undefined {
  const named = (pattern: RegExp) =>
    columns.filter(({ name, kind }) => kind === 'text' && pattern.test(wordsOf(name).join(' ')));
  const countries = named(COUNTRY_COLUMN);
  const states = axis === 0 && inStates ? named(STATE_COLUMN) : [];
  if (countries.length + states.length === 0) return undefined;
  const known = countries.length > 0 ? countryNames(axis) : new Set(STATES.split(/[\s:]+/).map(bare));
  for (const column of countries.length > 0 ? countries : states) {
    const cells = spread(column.cells, 200);
    const fitting = cells.filter((cell) => known.has(bare(cell.replace(/.*,/, ''))));
    if (fitting.length > 0.95 * cells.length) return `${quoted(column.name)} says ${quoted(fitting[0])}`;
  }
  return undefined;
}

const hemisphereOf = ([west, south]: unknown[]): Hemisphere | undefined =>
  west && south ? 'south-west' : west ? 'west' : south ? 'south' : undefined;

/** Gives the degrees the signs that the user or their columns' names call for, and asks where other columns do. */
export function signDegrees(
  axes: Float64Array[],
  place: PlaceColumns,
  columns: Profile[],
  { hemisphere: given, swap }: ReadOptions,
): { hemisphere?: Hemisphere; offer?: Question } {
  const offerOf = (text: string, label: string, hemisphere: Hemisphere) => ({
    text,
    flag: '--hemisphere',
    choices: [{ label, patch: { hemisphere } }],
  });
  const sides = swap ? [place.y, place.x] : [place.x, place.y];
  const byName = sides.map(({ name, earlier }, axis) => {
    const words = wordsOf(name).join(' ');
    const isNamed =
      !earlier && place.x !== place.y && SIDE_WORDS[axis].test(words) && !OTHER_SIDE.test(words);
    // S and E may also stand for the start and the end of a path.
    return isNamed && !/^s /.test(words) && axes[axis].every((value) => value >= 0 && value <= 180);
  });
  const hemisphere = given ?? hemisphereOf(byName);
  for (const [axis, side] of ['west', 'south'].entries())
    if (hemisphere?.includes(side))
      axes[axis].set(axes[axis].map((value) => (value > 0 && value <= 180 ? -value : value)));
  if (given) return {};
  if (hemisphere) {
    const named = sides.filter((_, axis) => byName[axis]).map(({ name }) => quoted(name));
    const text = `By its name, ${named.join(' and ')} was read as degrees ${hemisphere.replace('-', ' and ')} (--hemisphere signed).`;
    return { hemisphere, offer: offerOf(text, 'read the degrees as they are signed', 'signed') };
  }
  const [x, y] = axes;
  const share = (test: (i: number) => boolean) =>
    x.reduce((sum, _, i) => sum + Number(test(i)), 0) / x.length;
  // Guam is in the United States, and Brazil reaches 5° north.
  const isEast = (i: number) => x[i] > 1 && x[i] < MOST_WEST && !(x[i] > 140 && Math.abs(y[i]) < 18);
  const inStates = share((i) => y[i] > 18 && Math.abs(x[i]) > 52) > 0.9;
  const [west, south] = [share(isEast), share((i) => y[i] > 6)].map(
    (unsigned, axis) => unsigned > 0.02 && witness(columns, axis, inStates),
  );
  const likely = hemisphereOf([west, south]);
  if (!likely) return {};
  const lie = [west && 'east of Greenwich', south && 'north of the equator'].filter(Boolean).join(' and ');
  const text = `${west || south}, but events lie ${lie}. If their degrees lack a minus sign, read them as ${likely} (--hemisphere ${likely}).`;
  return { offer: offerOf(text, `read the degrees as ${likely}`, likely) };
}
