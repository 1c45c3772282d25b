import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { parseWith, wholeNumber } from '../engine/schema';
import { asNumber } from '../node/input';
import { InputError } from '../stats/input-error';

/** Browsers keep saved work by address, so the port does not wander when it is taken. */
const DEFAULT_PORT = 7377;
/** From the built command in dist/node. */
const SITE_FOLDER = '../site';

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('open the app in your browser (the default command)')
    .option('--port <n>', 'port on this machine; 0 takes any free one', asNumber, DEFAULT_PORT)
    .option('--no-open', 'print the address without opening a browser')
    // As the default command, this one also gets every mistyped command.
    .allowExcessArguments()
    .allowUnknownOption()
    .action(async (flags: { port: unknown; open: boolean }, { args }: Command) => {
      if (args.length > 0) {
        const commands = program.commands.map((command) => command.name()).join(', ');
        throw new InputError(
          args[0].startsWith('-')
            ? `serve has no option ${args[0]}. Its options are --port and --no-open.`
            : `There is no command "${args[0]}". The commands are ${commands}; to test a file, run "sepscope test FILE".`,
        );
      }
      const port = parseWith(wholeNumber('--port', 0, 65_535), flags.port);
      const { serveSite } = await import('./site-server');
      const address = await serveSite(fileURLToPath(new URL(SITE_FOLDER, import.meta.url)), port);
      console.log(`Sepscope is at ${address}\nYour data stay on this machine. Press Ctrl+C to stop.`);
      if (flags.open) await openBrowser(address);
    });
}

async function openBrowser(address: string): Promise<void> {
  const explain = () => console.error('No browser could be opened. Open the address above in yours.');
  const { default: open } = await import('open');
  await open(address).then((browser) => browser.once('error', explain), explain);
}
