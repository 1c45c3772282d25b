// The words for a finding that a fault of recording could explain.
import type { FaultKind } from '../../formats/options';
import type { Finding } from './finding';

const CLAUSES: Partial<Record<FaultKind, string>> = {
  'heaped-date': 'The way that its events were dated could be the cause.',
  tracks: 'One track passing or pausing there could be the cause.',
  'one-address':
    'That is one address, not a district: it could be one caller, or a stand-in for unknown places.',
  silent: 'A gap in reporting could be the cause.',
  'unused-counts': 'These are rows of a table, not its counts.',
  'stand-in-places': 'The change in how places were recorded could be the cause.',
};

export const doubtInWords = (doubt: FaultKind) =>
  CLAUSES[doubt] ?? 'A fault of recording could be the cause.';

/** In place of what happened, as a clause for a headline. `when` is the whole time of the finding, and `start` its first. */
export function doubtfulHappening(finding: Finding, where: string, when: string, start: string): string {
  const { doubt, course, direction, observed, usual, since } = finding;
  if (doubt === 'one-address')
    return `a single address ${where} stands out, which may be a matter of recording`;
  const around = since || course === 'recent' ? ` around ${start}` : '';
  if (doubt === 'silent' && 2 * observed < usual)
    return `reporting ${where} may have ${course === 'passing' ? `lapsed for a time: ${when}` : `stopped${around}`}`;
  if (doubt === 'silent' && direction === 'more' && observed > 2 * usual && course === 'lasting')
    return `reporting ${where} may have begun ${around ? `only${around}` : 'late'}`;
  return `what stands out ${where} may come from how the data were recorded`;
}
