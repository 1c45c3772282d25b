// False alarms of every method and null on tied times, repeated places and 20 events, for docs/clustering.md.
import { parseArgs } from 'node:util';
import { DESIGNS, falseAlarms, TESTS } from '../test/helpers/levels';

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '400' },
    seed: { type: 'string', default: '7' },
    null: { type: 'string' },
  },
});
const options = { runs: Number(flags.runs), seed: Number(flags.seed), replicates: 99 };
const tests = TESTS.filter((test) => !flags.null || test.null === flags.null);

const columns = [];
for (const design of Object.values(DESIGNS)) columns.push(await falseAlarms(design, tests, options));

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const rate = ({ rejected, refused }) =>
  (rejected / options.runs).toFixed(3) + (refused > 0 ? ` (${refused} refused)` : '');
printRow(['Test', ...Object.keys(DESIGNS)]);
printRow(['Test', ...Object.keys(DESIGNS)].map(() => '---'));
for (const [i, test] of tests.entries())
  printRow([`${test.method}, ${test.null}`, ...columns.map((column) => rate(column[i]))]);
