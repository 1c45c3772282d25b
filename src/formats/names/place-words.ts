// What the names of columns and fields, and their values, say about places.
import { isMissing } from '../cells/cell';
import { wordsOf } from '../cells/column-names';

/** The finest first. */
const KINDS = [
  'neighbou?rhoods?|nbhd|ntaname|suburb|quartier|barrio|bairro|quartiere|stadtteil|ortsteil|buurt|wijk|village|community ?area',
  'ward|parish|locality|localidad|community|township|town|city|municipality|municipio|commune|comuna|comune|gemeinde|gemeente|kommune?|ville|ciudad|cidade|stadt|市区町村',
  'district|distrito|distretto|bezirk|borough|boro|precinct|arrondissement|local ?authority|lga',
  'county|(land)?kreis|departamento|departement|canton|powiat',
  'province|provincia|prefecture|region|state|bundesland|estado|都道府県',
  'country|pais',
].map((words) => new RegExp(`^(${words})$`));
/** Words that may stand beside the kind. Any other, as in "county population", makes it something else. */
const FILLER =
  /^(names?|nm|nom|nome|nombre|naam|desc(ription)?|label|code|id|no|num(ber)?|of|de|del|police|council|health|admin|residence|home|incident|event|\d+)$/;
const NOWHERE = /^(others?|unknown|unk|unspecified|undefined|none|missing|not \w+|\W*)$/i;

/** Registers give these to a row that is in no town or district. */
const NO_CODE = /^(0+|-\d+|9{3,})(\.0+)?$/;

/** How fine a kind of place a column is named for, from 0; −1 for any other column. */
export function placeRank(column: string): number {
  const words = wordsOf(column).filter((word) => !FILLER.test(word));
  return KINDS.findIndex((kind) => kind.test(words.join(' ')));
}

export const isCode = (value: string) => /^\p{Lu}?[\d .-]*\d\p{Lu}?$/u.test(value);

/** A cell as a name: "12" under police_district is "police district 12". Empty where it names no place. */
export function asName(cell: string, column: string): string {
  const value = cell.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (isMissing(value) || NO_CODE.test(value) || (NOWHERE.test(value) && !/[^\0-\x7f]/.test(value)))
    return '';
  if (!isCode(value)) return value;
  const kind = column.replace(/[\s_]+/g, ' ').replace(/ (code|id|no\.?|num(ber)?|name)$/i, '');
  return `${kind} ${value.replace(/\.0+$/, '')}`;
}
