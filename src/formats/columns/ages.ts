// Columns whose numbers count backwards: ages before present, and years BCE.
import { median } from 'd3';
import { quoted } from '../cells/cell';
import { wordsOf } from '../cells/column-names';
import { FURTHEST_YEAR } from '../cells/eras';
import { numbersOf, type Profile } from './profile';

const RADIOCARBON = /c.?14|14.?c|radiocarbon|\bcra\b|rcybp/i;
const AGE = /\b((cal|y|yrs?|years?|age|date|c|rcy|uncal)*bp|ago|before present|[km]ya|[km]yrs?)\b/;
const BCE = /\b(cal|years?|date)?(bce?|v ?chr)\b/;
const NO_AGE =
  /\b(std?|sd|err(or)?|sigma|unc(ert\w*)?|delta|dev|range|id|no|nr|lab\w*|days?|weeks?|months?|ad|ce)\b/;
/** No patient is this old, and no blood pressure this high. */
const LEAST_PLAIN_AGE = 300;

export interface Backwards {
  /** Ages that reach beyond the calendar are plain numbers. */
  format: 'bp' | 'ka' | 'bce' | 'number';
  /** The name leaves no doubt. */
  sure: boolean;
}

export function countsBack(column: Profile): Backwards | undefined {
  const { name, kind, earlier } = column;
  const words = wordsOf(name).join(' ');
  if (earlier || kind !== 'number' || NO_AGE.test(words)) return undefined;
  const named = AGE.test(words) || /\b(age|date|time|cal) [km]a\b|^(min|max|mid) [km]a$/.test(words);
  const aged = RADIOCARBON.test(name) || /\b(age|alter|edad)\b/.test(words) || words === 'bp';
  if (!named && !aged && !BCE.test(words)) return undefined;
  const values = numbersOf(column);
  const typical = median(values) ?? 0;
  const sure = words.includes(' ') || words.length > 3 || RADIOCARBON.test(name);
  if (BCE.test(words)) return sure && typical > 0 ? { format: 'bce', sure } : undefined;
  if (named && words !== 'bp' ? typical <= 0 : typical < LEAST_PLAIN_AGE) return undefined;
  const unit = /\bk(a|ya|yrs?)\b/.test(words) ? 1e3 : /\bm(a|ya|yrs?)\b/.test(words) ? 1e6 : 1;
  const isDeep =
    unit > 1e3 ||
    /\b(h(ou)?rs?|min(ute)?s|sec(ond)?s)\b/.test(words) ||
    unit * Math.max(...values) > FURTHEST_YEAR;
  return {
    format: isDeep ? 'number' : unit > 1 ? 'ka' : 'bp',
    sure: sure && (named || RADIOCARBON.test(name)),
  };
}

/** What the user should know of times that were turned round. */
export function ageWarning(column: Profile, format: string): string | undefined {
  const name = quoted(column.name);
  if (format === 'bce') return `${name} was read as years BCE, so the largest comes first.`;
  if (format === 'number')
    return (
      countsBack(column) &&
      `${name} counts backwards, so its numbers were made negative: the largest comes first.`
    );
  if (format !== 'bp' && format !== 'ka') return undefined;
  const uncalibrated = RADIOCARBON.test(column.name) && !/(?<!un)cal/i.test(column.name);
  return `${name} was read as ${format === 'ka' ? 'thousands of ' : ''}years before 1950, so the largest comes first.${uncalibrated ? ' Radiocarbon years are not calibrated, so they are not calendar years.' : ''}`;
}
