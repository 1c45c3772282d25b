// Where each fault of recording is told.
import { typedFlags } from '../../formats/flags';
import type { RecordingNote } from './recording';

/** So that one of the answer's three sentences is left for the map. */
const MOST_LEADING = 2;

/** Whether the rows are no events at all, so that neither a finding nor the lack of one says anything. */
export const cannotTell = (notes: RecordingNote[]) =>
  notes.some(({ kind, allowedFor }) => allowedFor && (kind === 'tracks' || kind === 'unused-counts'));

/** What must be said before any verdict. */
export const prefaceOf = (notes: RecordingNote[]) =>
  notes.find(({ kind }) => kind === 'tracks')?.message ?? null;

/** The first of the sentences under the headline. */
export const leadingSentences = (notes: RecordingNote[]) =>
  notes
    .filter(({ kind }) => kind !== 'tracks')
    .slice(0, MOST_LEADING)
    .map(({ message }) => message);

/** The messages that find no room above or under the headline. */
export function untold(notes: RecordingNote[]): string[] {
  const told = [prefaceOf(notes), ...leadingSentences(notes)];
  return notes.map(({ message }) => message).filter((message) => !told.includes(message));
}

/** Those messages, and the flags that undo the treatments. */
export function recordingNotes(notes: RecordingNote[]): string[] {
  const allowed = notes.filter(({ allowedFor }) => allowedFor);
  const asRecorded = [...new Set(allowed.map(({ kind }) => kind))];
  return [
    ...untold(notes),
    ...(allowed.length > 0 ? [`To take the data as recorded, add ${typedFlags({ asRecorded })}.`] : []),
  ];
}
