import * as z from 'zod/mini';
import { parseWith } from '../../engine/schema';

const error = 'Give a period to compare as its start and its end, the earlier first';
const time = z.number({ error });

/** Both ends are included. Null for the first or the last third of the events. */
const period = z._default(
  z.nullable(z.tuple([time, time], { error }).check(z.refine(([start, end]) => start <= end, { error }))),
  null,
);

export const periodsSchema = z.object({ first: period, second: period });

export type PeriodSettings = z.output<typeof periodsSchema>;

export const parsePeriodSettings = (given: unknown = {}): PeriodSettings => parseWith(periodsSchema, given);
