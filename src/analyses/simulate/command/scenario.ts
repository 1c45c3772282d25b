import type { Command } from 'commander';
import { collect } from '../../../flags/input';
import { readOptionsFrom } from '../../../node/input';
import { InputError } from '../../../stats/input-error';
import type { Period } from '../../../stats/pattern';
import { polygonWindow, type StudyWindow } from '../../../stats/window';
import { checkedPeriod, checkedRectangle } from '../region';
import type { Scenario } from '../simulate';

export interface ScenarioFlags {
  set?: string[];
  intensity?: string;
  window?: string;
  period?: string;
}

export function addScenarioOptions(command: Command): Command {
  return command
    .option('--set <name=value>', 'a parameter of the model; repeatable (see simulate --list)', collect)
    .option('--intensity <formula>', 'for custom, lgcp and dpp: the rate of events, such as "600*exp(x*t)"')
    .option('--window <window>', 'a file, xmin,xmax,ymin,ymax or a WKT polygon (default: 0,1,0,1)')
    .option('--period <start,end>', 'two numbers (default: 0,1)');
}

export function splitAssignment(text: string, flag: string, example: string): [name: string, value: string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InputError(`Give ${flag} as name=value, such as ${example}, not "${text}".`);
  return [name.trim(), value.trim()];
}

async function windowFrom(text: string): Promise<StudyWindow> {
  const { window } = await readOptionsFrom({ window: text });
  if (window?.kind === 'polygons') return polygonWindow(window.polygons);
  if (window?.kind === 'rectangle') return checkedRectangle(window.box, '--window', text);
  throw new InputError(
    `There are no events yet to draw a ${text} around. Give --window a file or a rectangle.`,
  );
}

function periodFrom(text: string): Period {
  const ends = text.split(',').map((end) => (end.trim() === '' ? NaN : Number(end)));
  return checkedPeriod(ends, '--period', text);
}

export async function scenarioFrom(
  model: string,
  { set = [], intensity, window, period }: ScenarioFlags,
): Promise<Scenario> {
  return {
    model,
    values: {
      ...Object.fromEntries(set.map((text) => splitAssignment(text, '--set', 'burst=50'))),
      ...(intensity !== undefined && { formula: intensity }),
    },
    window: window === undefined ? undefined : await windowFrom(window),
    period: period === undefined ? undefined : periodFrom(period),
  };
}
