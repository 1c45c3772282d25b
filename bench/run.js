// Runs the jobs in jobs/, or those named, one at a time, and prints a Markdown table.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

const all = readdirSync(new URL('jobs/', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const named = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
const unknown = named.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no job "${unknown}". The jobs are ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
console.log('| Job | Measured | Note |\n| --- | --- | --- |');
for (const name of named.length > 0 ? named : all) {
  try {
    const { default: measure } = await import(`./jobs/${name}.js`);
    for (const { job, measured, note = '' } of await measure())
      console.log(`| ${job} | ${measured} | ${note} |`);
  } catch (error) {
    console.error(`The job "${name}" failed: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(`\nAll of this took ${(performance.now() / 60_000).toFixed(1)} minutes.`);
