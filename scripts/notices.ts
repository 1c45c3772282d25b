import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const bundled = new Set<string>();
const credits = new Set<string>();

/** Notes the packages whose code, styles or fonts are in a bundle. Workers are bundled apart, and first. */
export function notePackages(): Plugin {
  return {
    name: 'note-packages',
    generateBundle(_, bundle) {
      const files = Object.values(bundle).flatMap((part) =>
        part.type === 'chunk' ? part.moduleIds : part.originalFileNames,
      );
      for (const file of files) {
        const folder = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0];
        if (folder) bundled.add(folder);
      }
    },
  };
}

/** Notes a package whose data the build itself puts into a bundle. */
export function notePackage(name: string, credit?: string): void {
  if (credit) credits.add(`${credit}\n`);
  bundled.add(join('node_modules', name));
}

function noticeOf(folder: string): { heading: string; text: string } {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const credit = `Published under the ${license} licence${author ? ` by ${author.name ?? author}` : ''}.`;
  // Some packages name the MIT licence and ship no copy of it.
  const terms = license === 'MIT' ? readFileSync('LICENSE', 'utf8').replace(/^.*?(?=Permission)/s, '') : '';
  return {
    heading: `${name} ${version} (${license})`,
    text: texts.join('\n\n') || `${credit}\n\n${terms}`.trim(),
  };
}

/** Writes the licences of the noted packages beside the bundle, each text once. */
export function writeNotices(): Plugin {
  return {
    name: 'write-notices',
    generateBundle() {
      const byText = new Map<string, Set<string>>();
      for (const { heading, text } of [...bundled].sort().map(noticeOf)) {
        byText.set(text, (byText.get(text) ?? new Set()).add(heading));
      }
      const notices = [...byText].map(([text, headings]) => `${[...headings].join('\n')}\n\n${text}\n`);
      const source = ['Sepscope bundles the following packages.\n', ...credits, ...notices].join(
        `\n${'='.repeat(80)}\n`,
      );
      this.emitFile({ type: 'asset', fileName: 'third-party-notices.txt', source });
    },
  };
}
