import { clockTime } from './clock';
import { POWERS } from './numbers';

const [ZERO, SPACE, COLON, POINT, DASH, SLASH, PLUS, A, M, P, T, Z] = Array.from(
  '0 :.-/+AMPTZ',
  (character) => character.charCodeAt(0),
);

/**
 * Scans the commonest stamps, three numbers and perhaps a clock, without a regular expression or a new string.
 * Most of a large file's reading time would otherwise go on those.
 */
export class StampScanner {
  /** Equal for two dates only if their numbers are written alike. */
  key = 0;
  dateLength = 0;
  /** Milliseconds after midnight UTC. */
  time = 0;
  /** Minutes ahead of UTC; NaN for a date without a clock. */
  offset = 0;
  private at = 0;

  /** False where the text is spelled in some other way. */
  scan(text: string): boolean {
    this.at = 0;
    const first = this.digits(text, 4);
    const firstLength = this.at;
    const mark = text.charCodeAt(this.at++);
    if (mark !== DASH && mark !== SLASH && mark !== POINT) return false;
    const second = this.digits(text, 2);
    if (text.charCodeAt(this.at++) !== mark) return false;
    const thirdAt = this.at;
    const third = this.digits(text, firstLength > 2 ? 2 : 4);
    const thirdLength = this.at - thirdAt;
    if (first < 0 || second < 0 || third < 0) return false;
    const numbers =
      firstLength > 2 ? (first * 100 + third) * 100 + second : (third * 100 + first) * 100 + second;
    this.key = numbers * 8 + (firstLength > 2 ? firstLength + 1 : thirdLength - 1);
    this.dateLength = this.at;
    this.time = 0;
    this.offset = Number.NaN;
    return this.at === text.length || this.scanClock(text);
  }

  private scanClock(text: string): boolean {
    const gap = text.charCodeAt(this.at++);
    let hour = this.digits(text, 2);
    if ((gap !== SPACE && gap !== T) || hour < 0 || !this.takes(text, COLON)) return false;
    const minute = this.digits(text, 2);
    let second = 0;
    if (this.takes(text, COLON)) {
      second = this.digits(text, 2);
      if (second >= 0 && this.takes(text, POINT)) {
        const from = this.at;
        const fraction = this.digits(text, 9);
        second = fraction < 0 ? -1 : second + fraction / POWERS[this.at - from];
      }
    }
    this.offset = 0;
    if (this.takes(text, SPACE)) {
      const afternoon = this.takes(text, P);
      if (hour > 12 || !(afternoon || this.takes(text, A)) || !this.takes(text, M)) return false;
      hour = (hour % 12) + (afternoon ? 12 : 0);
    } else if (this.takes(text, PLUS)) this.offset = this.minutes(text);
    else if (this.takes(text, DASH)) this.offset = 0 - this.minutes(text);
    else this.takes(text, Z);
    this.time = clockTime(hour, minute, second) - 60_000 * this.offset;
    return this.at === text.length && !Number.isNaN(this.time);
  }

  /** The 05:30 of an offset. */
  private minutes(text: string): number {
    const hours = this.digits(text, 2);
    return this.takes(text, COLON) ? clockTime(hours, this.digits(text, 2), 0) / 60_000 : Number.NaN;
  }

  private takes(text: string, code: number): boolean {
    const found = this.at < text.length && text.charCodeAt(this.at) === code;
    if (found) this.at++;
    return found;
  }

  /** The number in the next `most` digits at most; -1 where there is none. */
  private digits(text: string, most: number): number {
    const from = this.at;
    const end = Math.min(text.length, from + most);
    let value = 0;
    let at = from;
    for (; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.at = at;
    return at === from ? -1 : value;
  }
}
