// Compiles kernels/ to WebAssembly and embeds the bytes in a module, so that no host has a file to locate.
// The module also declares the exports' signatures, as the compiler reports them.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../kernels/', import.meta.url));
const target = fileURLToPath(new URL('../src/stats/simd/bytes.generated.ts', import.meta.url));
// --debug keeps the functions' names, for profiles.
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--debug', '--use', 'abort='];

const hash = createHash('sha256').update(readFileSync(fileURLToPath(import.meta.url)));
const sources = readdirSync(folder).filter((name) => name.endsWith('.ts'));
for (const name of sources.sort()) hash.update(readFileSync(folder + name));
const stamp = `// Built from kernels/ (${hash.digest('hex').slice(0, 16)}).`;

/** The compiler's declarations as the members of an interface. With no bindings at run time, a bool is 0 or 1. */
function membersOf(declarations) {
  const functions = [...declarations.matchAll(/^\s*export function (\w+\(.*\): \w+);/gm)];
  return functions.map(([, signature]) => `  ${signature.replace(/: boolean$/, ': number')};\n`).join('');
}

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(stamp)) {
  const { default: asc } = await import('assemblyscript/asc');
  const written = {};
  const { error, stderr } = await asc.main(
    ['index.ts', '--baseDir', folder, '-o', 'kernels.wasm', '--bindings', 'raw', ...flags],
    {
      // The decorator is written as a comment, because the linter reads the kernels as TypeScript.
      readFile: (name) =>
        existsSync(folder + name)
          ? readFileSync(folder + name, 'utf8').replaceAll('// @inline', '@inline')
          : null,
      writeFile: (name, contents) => {
        written[name] = contents;
      },
    },
  );
  if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  writeFileSync(
    target,
    `${stamp}
/** The functions of kernels/, where their arguments are described. Arrays are addresses from \`Workspace.alloc\`. */
export interface Kernels {
  memory: WebAssembly.Memory;
${membersOf(written['kernels.d.ts'])}}

export const kernelBytes: string = '${Buffer.from(written['kernels.wasm']).toString('base64')}';
`,
  );
}
