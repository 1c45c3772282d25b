import type { Command } from 'commander';
import type { Scenario } from '../../analyses/simulate/simulate';
import { readOptionsFrom } from '../../node/input';
import { boxWindow, polygonWindow, type StudyWindow } from '../../stats/geometry/window';
import { InputError } from '../../stats/input-error';
import type { Period } from '../../stats/pattern';
import { collect } from './input';

export interface ScenarioFlags {
  set?: string[];
  window?: string;
  period?: string;
}

export function addScenarioOptions(command: Command): Command {
  return command
    .option('--set <name=value>', 'a parameter of the model; repeatable (see simulate --list)', collect)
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
  if (window?.kind === 'rectangle') {
    const [xmin, xmax, ymin, ymax] = window.box;
    if (xmin < xmax && ymin < ymax) return boxWindow(window.box);
    throw new InputError(`Give --window as xmin,xmax,ymin,ymax with each minimum first, not "${text}".`);
  }
  throw new InputError(
    `There are no events yet to draw a ${text} around. Give --window a file or a rectangle.`,
  );
}

function periodFrom(text: string): Period {
  const ends = text.split(',').map((end) => (end.trim() === '' ? NaN : Number(end)));
  const length = ends[1] - ends[0];
  if (ends.length === 2 && length > 0 && Number.isFinite(length)) return [ends[0], ends[1]];
  throw new InputError(`Give --period as two numbers, the earlier first, such as 0,365, not "${text}".`);
}

export async function scenarioFrom(
  model: string,
  { set = [], window, period }: ScenarioFlags,
): Promise<Scenario> {
  return {
    model,
    values: Object.fromEntries(set.map((text) => splitAssignment(text, '--set', 'burst=50'))),
    window: window === undefined ? undefined : await windowFrom(window),
    period: period === undefined ? undefined : periodFrom(period),
  };
}
