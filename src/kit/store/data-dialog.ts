import { create } from 'zustand';
import type { ReadOptions } from '../../formats/options';
import { type State, useStore } from './index';
import { changeReadOptions, dismissOpening, openSources } from './open';

export type DataDialog = 'columns' | 'check' | 'filter' | 'draw';

export const useDataDialog = create<{ open: DataDialog | null }>(() => ({ open: null }));

export function showDialog(open: DataDialog | null): void {
  // A refusal belongs to the dialog or the field that caused it.
  if (useStore.getState().refused) dismissOpening();
  useDataDialog.setState({ open });
}

/** Whether a refusal calls for the columns dialog. A window or period that the open data refuse needs only a message. */
export function needsMapping({ refused, sources }: State): boolean {
  if (!refused?.refusal.reading) return false;
  return refused.refusal.question !== undefined || refused.request.sources !== sources;
}

/** Changes the options of the attempt that was refused, if there is one, and else of the open data. */
export function amend(patch: ReadOptions): Promise<boolean> {
  const { refused, sources } = useStore.getState();
  const readOptions = { ...refused?.request.readOptions, ...patch };
  if (!refused || refused.request.sources === sources) return changeReadOptions(readOptions);
  return openSources({ ...refused.request, readOptions });
}

/** A message without its pointers to the command's flags. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[^)]*\)/g, '');
}
