// Compiles kernels/ to WebAssembly and embeds the bytes in a module, so that no host has a file to locate.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../kernels/', import.meta.url));
const target = fileURLToPath(new URL('../src/stats/simd/bytes.generated.ts', import.meta.url));
// --debug keeps the functions' names, for profiles.
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--debug', '--use', 'abort='];

const hash = createHash('sha256').update(flags.join(' '));
for (const name of readdirSync(folder).sort()) hash.update(readFileSync(folder + name));
const stamp = `// Built from kernels/ (${hash.digest('hex').slice(0, 16)}).`;

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(stamp)) {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await asc.main(
    ['index.ts', '--baseDir', folder, '-o', 'kernels.wasm', ...flags],
    {
      // The decorator is written as a comment, because the linter reads the kernels as TypeScript.
      readFile: (name) =>
        existsSync(folder + name)
          ? readFileSync(folder + name, 'utf8').replaceAll('// @inline', '@inline')
          : null,
      writeFile: (_name, contents) => {
        bytes = contents;
      },
    },
  );
  if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  writeFileSync(target, `${stamp}\nexport const kernelBytes = '${Buffer.from(bytes).toString('base64')}';\n`);
}
