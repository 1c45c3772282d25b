import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

/** The commands that a report prints. */
export function commandsIn(html) {
  return [...html.matchAll(/<pre>(.*?)<\/pre>/gs)].map(([, markup]) =>
    markup.replace(/<\/?span>/g, '').replace(/&\w+;/g, (entity) => ENTITIES[entity]),
  );
}

/** Runs a printed command in a shell, as a reader would, and returns its JSON result. */
export function runPrinted(command, cwd) {
  const built = command.replace(/^sepscope/, () => `"${process.execPath}" "${resolve('dist/node/cli.js')}"`);
  return JSON.parse(execFileSync('sh', ['-c', `${built} --json`], { cwd, encoding: 'utf8' }));
}
