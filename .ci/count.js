// Prints the last line of a CI run. Arguments: vitest's JSON report, the exit status of `npm test`, and those of the scorers.
import { readFileSync } from 'node:fs';

const [path, testStatus, ...scorerStatuses] = process.argv.slice(2);
const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = JSON.parse(readFileSync(path, 'utf8') || '{}');
if (numPendingTests > 0) console.log(`${numPendingTests} tests were skipped, which here counts as failing.`);

// The set-up, the linter or a hook can fail while no test does.
const failedInTests = numFailedTests + numPendingTests || Number(testStatus !== '0');
const failedScorers = scorerStatuses.filter((status) => status !== '0').length;
const failed = failedInTests + failedScorers;
console.log(`${numPassedTests + scorerStatuses.length - failedScorers} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
