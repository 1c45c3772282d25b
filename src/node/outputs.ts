// Every output goes through here. A file is written beside its target and then renamed, so that the target is
// always whole: the old contents or the new.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { checkStandardOutput, claimFile, explained, type Target, takeClaim } from './claims';

export { claimFile, claimFolder } from './claims';

type Piece = string | Uint8Array;
export type Content = Piece | Iterable<Piece> | AsyncIterable<Piece>;

const piecesOf = (content: Content) =>
  typeof content === 'string' || content instanceof Uint8Array ? [content] : content;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `work`, and calls `tidy` when it ends or the process does. At other times a signal needs no turn of the event loop. */
async function tidying(tidy: () => void, work: () => Promise<void>): Promise<void> {
  const finish = () => {
    tidy();
    process.off('exit', tidy);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals) => {
    finish();
    process.kill(process.pid, signal);
  };
  process.on('exit', tidy);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  await work().finally(finish);
}

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

/** Writes to something that cannot be replaced: standard output, a pipe or a device. */
async function stream({ name, path, descriptor }: Target, content: Content): Promise<void> {
  const standard = descriptor === 1 ? process.stdout : descriptor === 2 && process.stderr;
  try {
    // Ending standard output would close a socket that later commands of a script share.
    if (standard) await pipeline(piecesOf(content), standard, { end: false });
    else await pipeline(piecesOf(content), fs.createWriteStream(path, { flags: descriptor ? 'a' : 'w' }));
  } catch (error) {
    // The reader, such as head, has all that it wants.
    if (codeOf(error) !== 'EPIPE') throw explained(error, name);
  }
}

/** Makes an empty draft with the target's mode and owner: beside it, unless its folder takes no new file. */
function openDraft({ path, stats }: Target): { draft: string; fd: number } {
  const mode = stats ? Number(stats.mode) & 0o777 : 0o666;
  const openIn = (folder: string, mode: number) => {
    const draft = join(folder, `.sepscope-${crypto.randomUUID()}.part`);
    return { draft, fd: fs.openSync(draft, 'wx', mode) };
  };
  let opened: ReturnType<typeof openIn>;
  try {
    opened = openIn(dirname(path), mode);
  } catch (error) {
    if (stats && codeOf(error) === 'EACCES') return openIn(tmpdir(), 0o600);
    throw error;
  }
  try {
    if (stats) fs.fchmodSync(opened.fd, mode);
    if (stats) fs.fchownSync(opened.fd, Number(stats.uid), Number(stats.gid));
  } catch {
    // Only root may give a file away, and some disks have no modes.
  }
  return opened;
}

function putInPlace(draft: string, { name, path, stats }: Target): void {
  try {
    try {
      fs.renameSync(draft, path);
    } catch (error) {
      // A file that is mounted on its own, or lies in a closed folder, can be filled but not replaced.
      if (!stats || !['EBUSY', 'EXDEV', 'EACCES', 'EPERM'].includes(codeOf(error))) throw error;
      fs.writeFileSync(path, fs.readFileSync(draft));
    }
  } catch (error) {
    throw explained(error, name);
  }
}

async function writeAll(files: [Target, Content][], alsoTidy = () => {}): Promise<void> {
  const isStream = ({ descriptor, stats }: Target) => descriptor !== undefined || (stats && !stats.isFile());
  const drafts = new Map<string, Target>();
  const tidy = () => {
    for (const draft of drafts.keys()) fs.rmSync(draft, { force: true });
    alsoTidy();
  };
  await tidying(tidy, async () => {
    for (const [target, content] of files.filter(([target]) => !isStream(target))) {
      try {
        const { draft, fd } = openDraft(target);
        drafts.set(draft, target);
        await pipeline(piecesOf(content), fs.createWriteStream(draft, { fd, flush: true }));
      } catch (error) {
        throw explained(error, target.name);
      }
    }
    for (const [draft, target] of drafts) putInPlace(draft, target);
  });
  for (const [target, content] of files) if (isStream(target)) await stream(target, content);
}

/** Writes a file, or else standard output. */
export async function writeOutput(content: Content, path?: string): Promise<void> {
  if (path !== undefined) return writeAll([[takeClaim(path), content]]);
  checkStandardOutput();
  return stream({ name: 'the output', path: '', descriptor: 1 }, content);
}

/** Unlike `console.log` after workers have run, this lets the reader go away early. */
export const printLine = (text: string): Promise<void> => writeOutput(`${text}\n`);

/** Writes files into a folder, which is made if need be. None is replaced until all are written; other files stay. */
export async function writeFolder(folder: string, files: [name: string, content: Content][]): Promise<void> {
  let made: string | undefined;
  try {
    made = fs.mkdirSync(resolve(folder), { recursive: true });
  } catch (error) {
    throw explained(error, folder);
  }
  const removeIfUnused = () => {
    try {
      for (let path = resolve(folder); made && path.startsWith(made); path = dirname(path))
        fs.rmdirSync(path);
    } catch {
      // It holds the files.
    }
  };
  const targets = files.map(([name, content]): [Target, Content] => {
    const path = join(resolve(folder), name);
    claimFile(path);
    return [takeClaim(path), content];
  });
  await writeAll(targets, removeIfUnused);
}
