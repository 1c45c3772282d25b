import type { ReadOptions } from '../options';
import { type CellReader, quoted, type Settled, tidy } from './cell';

type Decimal = NonNullable<ReadOptions['decimal']>;

const WITH_POINT =
  /^[-+]?(?=\.?\d)(\d*|[1-9]\d{0,2}((,\d\d)*(,\d{3})+|([ '’]\d{3})+))(\.\d*)?([ed][-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?(?=,?\d)(\d*|[1-9]\d{0,2}((\.\d{3})+|([ '’]\d{3})+))(,\d+)?(e[-+]?\d+)?$/i;
const UNIT = /(?<=\d)\s?(km|m|ft|mi|ha|acres|days?|MW)\s*$/;
export const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [ZERO, NINE, POINT, COMMA, MINUS, SPACE] = Array.from('09.,- ', (character) => character.charCodeAt(0));

/** Without a stray quote or a unit, and with an accountant's (5) or 5- as -5. */
function bare(given: string): string {
  return tidy(given)
    .replace(/"$/, '')
    .replace(UNIT, '')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');
}

/** The value with a decimal point and with a decimal comma; NaN where it cannot be read so. */
function readings(given: string): [point: number, comma: number] {
  const text = /^-?[\d.,]+$/.test(given) ? given : bare(given);
  const finite = (plain: string) => (Number.isFinite(Number(plain)) ? Number(plain) + 0 : Number.NaN);
  return [
    WITH_POINT.test(text) ? finite(text.replace(/[, '’]/g, '').replace(/d/i, 'e')) : Number.NaN,
    WITH_COMMA.test(text) ? finite(text.replace(/[. '’]/g, '').replace(',', '.')) : Number.NaN,
  ];
}

/** A number in either spelling. A lone point or comma is taken as the decimal mark. */
export function looseNumber(text: string): number {
  const [point, comma] = readings(text);
  return Number.isNaN(point) || Math.abs(comma) < Math.abs(point) ? comma : point;
}

/** Codes for a missing value: nines and nothing else, as in -999 or 99.99. */
export function isCode(value: number): boolean {
  const whole = Math.floor(Math.abs(value));
  return (
    whole >= 99 &&
    ((whole + 1) | 0) % 100 === 0 &&
    POWERS.includes(whole + 1) &&
    /^-?9+(\.9+)?$/.test(String(value))
  );
}

/** The decimal mark that these cells prove, if they prove just one. */
export function provenDecimal(cells: string[]): Decimal | undefined {
  const reader = new NumberReader('', {});
  for (const cell of cells) reader.read(cell);
  return reader.proven();
}

interface NumberContext {
  /** Chosen by the user, or certain from the kind of file. */
  given?: Decimal;
  /** Proven by the file's other columns. */
  elsewhere?: () => Decimal | undefined;
  delimiter?: ReadOptions['delimiter'];
  /** The values never reach a thousand, so that no mark groups digits. */
  small?: boolean;
}

const noEvidence = () => ({ point: 0, comma: 0, grouped: 0, whole: 0, doubtfulPoint: '', doubtfulComma: '' });

export class NumberReader implements CellReader {
  /** The mark that groups thousands in a value such as 1,234 or 1.234; 0 for neither. */
  private grouping: number;
  private seen = noEvidence();
  private unit?: string;

  constructor(
    private readonly name: string,
    private readonly context: NumberContext,
  ) {
    this.grouping = context.given && !context.small ? groupingFor(context.given) : 0;
  }

  read(text: string): number {
    let first = 0;
    while (text.charCodeAt(first) === SPACE) first++;
    const sign = text.charCodeAt(first) === MINUS ? -1 : 1;
    if (sign < 0) first++;
    let digits = 0;
    let markAt = -1;
    for (let i = first; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
      else if (markAt < 0 && (code === POINT || code === COMMA)) markAt = i;
      else return this.readUnusual(text);
    }
    const length = text.length - first;
    if (length === 0) return Number.NaN;
    if (markAt < 0) {
      this.seen.whole++;
      return length > 15 ? this.readUnusual(text) : sign * digits + 0;
    }
    const decimals = text.length - markAt - 1;
    if (decimals === 0 || length > 300) return this.readUnusual(text);
    const mark = text.charCodeAt(markAt);
    if (decimals === 3 && length > 4 && length < 8 && text.charCodeAt(first) !== ZERO) {
      this.seen[mark === POINT ? 'doubtfulPoint' : 'doubtfulComma'] ||= text;
      if (mark === this.grouping) return sign * digits;
    } else if (mark === POINT) this.seen.point++;
    else this.seen.comma++;
    // Up to 15 digits both operands are exact, so the quotient is rounded as Number() would round.
    if (length <= 16) return (sign * digits) / POWERS[decimals] + 0;
    return Number(mark === POINT ? text : text.replace(',', '.'));
  }

  private readUnusual(text: string): number {
    const [point, comma] = readings(text);
    const unit = UNIT.exec(text)?.[1].replace(/s$/, '');
    // Metres among kilometres are not numbers of the same kind.
    this.unit ??= unit;
    if (unit && unit !== this.unit) return Number.NaN;
    if (Object.is(point, comma)) return point;
    if (Number.isNaN(point) || Number.isNaN(comma)) {
      const proven = Number.isNaN(comma) ? 'point' : 'comma';
      this.seen[proven]++;
      if (text.includes(proven === 'point' ? ',' : '.')) this.seen.grouped++;
      return proven === 'point' ? point : comma;
    }
    const mark = bare(text).includes('.') ? POINT : COMMA;
    this.seen[mark === POINT ? 'doubtfulPoint' : 'doubtfulComma'] ||= text;
    return (mark === POINT) === (mark === this.grouping) ? comma : point;
  }

  proven(): Decimal | undefined {
    const { point, comma } = this.seen;
    return point > 20 * comma ? 'point' : comma > 20 * point ? 'comma' : undefined;
  }

  settle(): Settled {
    const { given, small } = this.context;
    const { doubtfulPoint, doubtfulComma } = this.seen;
    const before = this.grouping;
    const notes = given || small || !(doubtfulPoint || doubtfulComma) ? {} : this.chooseGrouping();
    const flipped = (mark: number) => (before === mark) !== (this.grouping === mark);
    this.seen = noEvidence();
    return {
      ...notes,
      changed: Boolean((doubtfulPoint && flipped(POINT)) || (doubtfulComma && flipped(COMMA))),
    };
  }

  private chooseGrouping(): Omit<Settled, 'changed'> {
    const { point, comma, grouped, whole, doubtfulPoint, doubtfulComma } = this.seen;
    const { delimiter, elsewhere } = this.context;
    const mixed = point > 0 && comma > 0;
    const decimal = mixed && grouped === 0 ? undefined : (this.proven() ?? elsewhere?.());
    this.grouping = decimal ? groupingFor(decimal) : 0;
    if (decimal || (mixed && grouped === 0)) return {};

    const example = quoted(doubtfulComma || doubtfulPoint);
    const onlyCommas = !doubtfulPoint;
    if (onlyCommas && delimiter === 'comma') {
      this.grouping = COMMA;
      return {
        warning: `Commas in ${quoted(this.name)}, as in ${example}, were read as separating thousands. If they are decimal commas, set the decimal mark (--decimal comma).`,
      };
    }
    // Whole numbers among values that all have three decimals suggest 950 and 1.050.
    const plain = onlyCommas
      ? delimiter === 'semicolon' && whole === 0
      : !doubtfulComma && (delimiter === 'comma' || (delimiter !== 'semicolon' && whole === 0));
    if (plain) return {};
    const [asPoint, asComma] = readings(doubtfulComma || doubtfulPoint);
    const choices = [
      { label: `${asPoint}`, patch: { decimal: 'point' as const } },
      { label: `${asComma}`, patch: { decimal: 'comma' as const } },
    ];
    const message = `The numbers in ${quoted(this.name)} could have a decimal mark or a thousands separator.`;
    return { doubt: { message, question: { text: `What is ${example}?`, flag: '--decimal', choices } } };
  }
}

function groupingFor(decimal: Decimal): number {
  return decimal === 'point' ? COMMA : POINT;
}
