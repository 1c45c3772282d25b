// Which files this process reads and writes, so that no output takes the place of an input or of another output.
import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { InputError } from '../stats/input-error';

/** Where a path leads. */
export interface Target {
  /** As the user gave it, with its option, for messages. */
  name: string;
  /** With every link followed, even one to a file that does not exist yet. */
  path: string;
  /** Set for /dev/stdout and its like, which name something that is open already. */
  descriptor?: number;
  stats?: BigIntStats;
}

const CAUSES: Record<string, string> = {
  EACCES: 'you have no permission to write there. Choose another place',
  EPERM: 'you have no permission to write there. Choose another place',
  EROFS: 'that disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'your share of the disk is full. Free some space, or choose another disk',
  EFBIG: 'the file is larger than this disk or account allows. Choose another disk',
  ELOOP: 'its links go round in a circle. Choose another name',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  ENOTDIR: 'a part of its path is a file. Choose another name',
};

const refusal = (name: string, cause: string) => new InputError(`Cannot write ${name}: ${cause}.`);

/** The system's errors in plain words. Any other error is left as it is. */
export function explained(error: unknown, name: string): unknown {
  const { syscall, code = '', message } = error as NodeJS.ErrnoException;
  return syscall ? refusal(name, CAUSES[code] ?? message) : error;
}

function follow(path: string): Pick<Target, 'path' | 'descriptor'> {
  const real = join(realpathSync.native(dirname(path)), basename(path));
  const descriptor = /^\/(?:dev|proc\/\d+)\/fd\/(\d+)$/.exec(real)?.[1];
  if (descriptor) return { path: real, descriptor: Number(descriptor) };
  let link: string;
  try {
    link = readlinkSync(real);
  } catch {
    return { path: real };
  }
  return follow(isAbsolute(link) ? link : dirname(real) + sep + link);
}

const statOf = (path: string) => statSync(path, { bigint: true, throwIfNoEntry: false });

function statOfOpen(descriptor: number): BigIntStats | undefined {
  try {
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every name of a file, hard links too. Devices and pipes have none: writing there replaces nothing. */
function identity(stats?: BigIntStats): string | undefined {
  return stats?.isFile() || stats?.isDirectory() ? `${stats.dev} ${stats.ino}` : undefined;
}

const IS_INPUT = 'that file is an input. Choose another name';
const inputs = new Set<string>();
/** The name of the output that holds each identity, or each path where there is no file yet. */
const outputs = new Map<string, string>();
const claimed = new Map<string, Target>();

/** Records a file that is read; "-" is standard input. Refuses it if it has been claimed as an output. */
export function noteInput(path: string): void {
  const key = identity(path === '-' ? statOfOpen(0) : statOf(path));
  if (!key) return;
  inputs.add(key);
  const output = outputs.get(key);
  if (output) throw refusal(output, IS_INPUT);
}

/** Refuses standard output that the shell has pointed at an input. */
export function checkStandardOutput(): void {
  if (inputs.has(identity(statOfOpen(1)) ?? '')) throw refusal('the output', IS_INPUT);
}

function claim(path: string, flag: string | undefined, locate: (name: string) => Target): Target {
  const name = flag ? `${flag} ${path}` : path;
  if (path === '' || path.startsWith('-')) throw refusal(name, 'the option needs the name of a file');
  let target: Target;
  try {
    target = locate(name);
  } catch (error) {
    throw explained(error, name);
  }
  const key = target.stats ? identity(target.stats) : target.path;
  if (key && inputs.has(key)) throw refusal(name, IS_INPUT);
  if (key && target.descriptor === undefined) {
    const other = key === identity(statOfOpen(1)) ? 'this command' : outputs.get(key);
    if (other) throw refusal(name, `that file is the output of ${other}. Choose another name`);
  }
  if (key) outputs.set(key, name);
  return target;
}

/** Refuses, before any work, a file that could not be written, or that is an input or another output. */
export function claimFile(path: string, flag?: string): void {
  const target = claim(path, flag, (name) => {
    const stats = statOf(path);
    if (stats?.isDirectory() || path.endsWith(sep)) throw refusal(name, 'it is a folder. Name a file in it');
    if (!statOf(dirname(path))) throw refusal(name, `there is no folder ${dirname(path)}`);
    const place = follow(path);
    if (place.descriptor === undefined) accessSync(stats ? path : dirname(place.path), constants.W_OK);
    return { name, stats, ...place };
  });
  claimed.set(path, target);
}

/** The same for a folder, which need not exist yet. */
export function claimFolder(path: string, flag?: string): void {
  claim(path, flag, (name) => {
    const stats = statOf(path);
    if (stats && !stats.isDirectory()) throw refusal(name, 'it is a file. Name a folder');
    let parent = path;
    while (!statOf(parent) && parent !== dirname(parent)) parent = dirname(parent);
    if (!stats) accessSync(parent, constants.W_OK);
    return { name, stats, path: !stats && parent === dirname(path) ? follow(path).path : path };
  });
}

/** Uses up the claim on a path, making one first if need be. Writing the path again is then refused. */
export function takeClaim(path: string): Target {
  if (!claimed.has(path)) claimFile(path);
  const target = claimed.get(path) as Target;
  claimed.delete(path);
  return target;
}
