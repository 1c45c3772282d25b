import * as z from 'zod/mini';
import { choice, wholeNumber } from '../../engine/schema';
import { InputError } from '../../stats/input-error';

const LIMITS = { gridSide: 512, gridCells: 2 ** 21 };

export const SPACE_RULES = ['median', 'diggle', 'oversmooth'] as const;
export const TIME_RULES = ['median', 'sj', 'sj-solve', 'silverman'] as const;
export const SUPPORTS = ['events', 'window'] as const;

function bandwidth<const T extends readonly ['median', ...string[]]>(label: string, rules: T) {
  const error = `${label} must be a positive number or one of ${rules.join(', ')}`;
  const typed = z.number().check(z.positive({ error }));
  return z._default(z.union([z.enum(rules), typed], { error }), 'median' as never);
}

/** Three sizes, or null for sizes chosen from the data. */
export function sizes(label: string, max: number) {
  const side = wholeNumber(`Each size of ${label}`, 1, max);
  const error = `Give ${label} as three sizes, nx,ny,nt`;
  return z._default(z.nullable(z.tuple([side, side, side], { error })), null);
}

export const smoothingSettings = {
  bandwidthSpace: bandwidth('The spatial bandwidth', SPACE_RULES),
  bandwidthTime: bandwidth('The temporal bandwidth', TIME_RULES),
  grid: sizes('the grid', LIMITS.gridSide),
};
export const supportSetting = choice('The support', SUPPORTS);

export type SmoothingSettings = z.output<z.ZodMiniObject<typeof smoothingSettings>>;
export type SurfaceSettings = SmoothingSettings & { support: (typeof SUPPORTS)[number] };

export function checkGridSize(grid: SmoothingSettings['grid']): void {
  const cells = grid?.reduce((product, side) => product * side) ?? 0;
  if (cells > LIMITS.gridCells) {
    throw new InputError(
      `The grid has ${cells} cells and the limit is ${LIMITS.gridCells}. Choose a coarser grid.`,
    );
  }
}

/** What an envelope can test: S, or its integral over time or over space. */
export const FUNCTIONS = ['joint', 'space', 'time'] as const;
export type TestedFunction = (typeof FUNCTIONS)[number];
