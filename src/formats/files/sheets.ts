import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';

/** What a table says of the choice among a file's sheets or layers. */
export interface SheetChoice {
  sheet: string;
  sheets: string[];
  /** Such as: sheet "Events". */
  label: string;
  warnings: string[];
}

/** The sheet or layer that was asked for, or else the first of those that fit best. */
export function chooseSheet<T extends { name: string; fit: number }>(
  file: string,
  all: T[],
  wanted: string | undefined,
  noun: 'sheet' | 'layer',
): SheetChoice & { chosen: T } {
  const sheets = all.map(({ name }) => name);
  const best = Math.max(...all.map(({ fit }) => fit));
  const [chosen, ...rivals] = all.filter(({ name, fit }) =>
    wanted === undefined ? fit === best : name === wanted,
  );
  if (!chosen)
    throw new InputError(
      `${file} has no ${noun} ${quoted(wanted ?? '')}. Its ${noun}s are ${sheets.map(quoted).join(', ')}.`,
    );
  const label = `${noun} ${quoted(chosen.name)}`;
  const others = rivals.map(({ name }) => quoted(name)).join(', ');
  const warnings = others
    ? [`Only the ${label} was read, not ${others}. You can choose another (--sheet).`]
    : [];
  return { chosen, sheet: chosen.name, sheets, label, warnings };
}
