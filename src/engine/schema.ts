// What settings are built from. Every error is a sentence for the user.
import * as z from 'zod/mini';
import { InputError } from '../stats/input-error';

export const MOST_REPLICATES = 19_999;

export function wholeNumber(label: string, min: number, max: number) {
  const error = `${label} must be a whole number from ${min} to ${max}`;
  return z.int({ error }).check(z.gte(min, { error }), z.lte(max, { error }));
}

/** One of `values`, the first by default. */
export function choice<const T extends readonly [string, ...string[]]>(label: string, values: T) {
  return z._default(
    z.enum(values, { error: `${label} must be one of ${values.join(', ')}` }),
    values[0] as never,
  );
}

/** Parses with any schema whose errors are sentences for the user. */
export function parseWith<S extends z.ZodMiniType>(schema: S, given: unknown): z.output<S> {
  const parsed = z.safeParse(schema, given, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [{ message, input }] = parsed.error.issues;
  throw new InputError(input === undefined ? `${message}.` : `${message}, not "${input}".`);
}

const replicateCount = wholeNumber('The number of replicates', 1, MOST_REPLICATES);
export const replicatesSetting = (usual: number) => z._default(replicateCount, usual);
export const automaticReplicatesSetting = z._default(z.nullable(replicateCount), null);

export const seedSetting = z._default(wholeNumber('The seed', 0, Number.MAX_SAFE_INTEGER), 1);

const alphaError = { error: 'The level alpha must be above 0 and at most 0.5' };
export const alphaSetting = z._default(
  z.number(alphaError).check(z.positive(alphaError), z.lte(0.5, alphaError)),
  0.05,
);
