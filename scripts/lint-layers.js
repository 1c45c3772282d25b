import { readFileSync } from 'node:fs';
import { faultsOf, foldersListedIn, importsIn } from './layers.js';

const faults = faultsOf(importsIn('src'), foldersListedIn(readFileSync('docs/architecture.md', 'utf8')));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
