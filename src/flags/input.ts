import type { Command } from 'commander';
import * as schema from '../formats/options';
import { asNumber } from '../node/input';

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export function addInputOptions(command: Command): Command {
  return command
    .option('--x <column>', 'column of x or longitude (default: guessed)')
    .option('--y <column>', 'column of y or latitude (default: guessed)')
    .option('--time <column>', 'column of times; repeat it for a date and a clock, or for parts', collect)
    .option('--mark <column>', 'numeric column of marks, such as magnitudes')
    .option('--no-mark', 'read no mark')
    .option('--count <column>', 'column of how many events each row stands for')
    .option('--id <column>', 'column of the incident, animal or vehicle of each row (default: guessed)')
    .option('--no-id', 'take no column for an id')
    .option(
      '--as-recorded <fault>',
      'do not allow for this fault of recording, or for all; repeatable',
      collect,
    )
    .option('--label <column>', 'column that names findings, such as a district (default: guessed)')
    .option('--no-label', 'name findings by no column')
    .option('--boundaries <file>', 'areas that name findings, or roads; drawn on the maps')
    .option('--window <window>', 'a file, xmin,xmax,ymin,ymax, a WKT polygon, hull or box (default: hull)')
    .option('--period <start,end>', 'numbers or dates (default: the range of the times)')
    .option('--filter <rule>', 'keep rows where "mag>=3", "depth<=70" or "cause=a|b"; repeatable', collect)
    .option('--merge-duplicates', 'count events with the same place and time once')
    .option('--swap', 'take x for y and y for x')
    .option('--hemisphere <side>', `of degrees without a sign: ${schema.HEMISPHERES.join(', ')}`)
    .option('--coordinates <kind>', schema.COORDINATES.join(', '))
    .option('--crs <system>', 'coordinate system: a code such as EPSG:27700, or words of its name')
    .option('--unit <unit>', `of planar coordinates: ${schema.LENGTH_UNITS.join(', ')}`)
    .option('--time-origin <date>', 'the date of time 0, for numbered times')
    .option('--time-unit <unit>', `of numbered times: ${schema.TIME_UNITS.join(', ')}`)
    .option('--time-format <format>', schema.TIME_FORMATS.join(', '))
    .option('--zone <zone>', 'time zone: a column, a name such as Europe/Rome, or none (default: guessed)')
    .option('--date-order <order>', `for dates such as 01/02/03: ${schema.DATE_ORDERS.join(', ')}`)
    .option('--decimal <mark>', schema.DECIMALS.join(', '))
    .option('--delimiter <name>', schema.DELIMITERS.join(', '))
    .option('--encoding <name>', 'such as utf-8 or windows-1250')
    .option('--sheet <name>', 'sheet of a workbook, or layer of a GeoPackage')
    .option(
      '--reader <release>',
      "0.1 or 0.2 to read as that release did, or current to give up a project's saved reading",
    );
}

export const numbers = (text: string) => text.split(/[,x×]/).map(asNumber);

export const list = (values: readonly string[]) => values.join(', ');
