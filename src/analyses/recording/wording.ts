// Where each fault of recording is told.
import { typedFlags } from '../../formats/flags';
import type { FaultKind } from '../../formats/options';
import type { RecordingNote } from './recording';

/** So that one of the answer's three sentences is left for the map. */
const MOST_LEADING = 2;

export const isAllowedFor = (kind: FaultKind, notes: RecordingNote[]) =>
  notes.some((note) => note.kind === kind && note.allowedFor);

/** What must be said before any verdict. */
export const prefaceOf = (notes: RecordingNote[]) => notes.find(({ kind }) => kind === 'tracks')?.message ?? null;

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

/** Those messages, and the flags that undo each treatment or take it further. */
export function recordingNotes(notes: RecordingNote[]): string[] {
  const allowed = notes.filter(({ allowedFor }) => allowedFor);
  const asRecorded = [...new Set(allowed.map(({ kind }) => kind))];
  return [
    ...untold(notes),
    ...allowed.flatMap(({ remedy }) => (remedy ? `To ${remedy.label}, add ${typedFlags(remedy.patch)}.` : [])),
    ...(allowed.length > 0 ? [`To take the data as recorded, add ${typedFlags({ asRecorded })}.`] : []),
  ];
}
