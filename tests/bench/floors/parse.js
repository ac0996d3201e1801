// The floor for `inspect`.
import { readFileSync } from 'node:fs';

console.log(JSON.parse(readFileSync(process.argv[2], 'utf8')).log.entries.length);
