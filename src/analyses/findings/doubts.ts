// The words for a finding that a fault of recording could explain.
import type { FaultKind } from '../../formats/options';
import type { Finding } from './finding';

const CLAUSES: Partial<Record<FaultKind, string>> = {
  'heaped-date': 'The way that its events were dated could be the cause.',
  tracks: 'One track passing or pausing there could be the cause.',
  'one-address': 'That is one address, not a district: it could be one caller, or a stand-in for unknown places.',
  silent: 'A gap in reporting could be the cause.',
  'unused-counts': 'These are rows of a table, not its counts.',
  'stand-in-places': 'The change in how places were recorded could be the cause.',
};

export const doubtSentence = ({ doubt }: Pick<Finding, 'doubt'>) => doubt && CLAUSES[doubt];

/** In place of what happened, as a clause for a headline. `where` and `when` begin with their prepositions. */
export function doubtfulHappening(finding: Finding, where: string, when: string): string {
  const { doubt, course, direction, observed, usual } = finding;
  const isQuiet = direction === 'fewer' ? 2 * observed < usual : observed > 2 * usual;
  if (doubt === 'tracks') return 'these rows cannot tell whether the map changes';
  if (doubt === 'one-address') return `a single address stands out ${when}, which may be a matter of recording`;
  if (doubt !== 'silent' || !isQuiet || (direction === 'more' && course !== 'lasting'))
    return `what stands out ${where} may come from how the data were recorded`;
  return `reporting ${where} may have ${direction === 'more' ? 'begun late' : course === 'passing' ? 'lapsed' : 'stopped'}: it has ${direction === 'more' ? 'had nearly all its events' : 'next to no events'} ${when}`;
}
