// Prints the last line of a CI run. An argument is a scorer's exit status, or a tier's with vitest's report: "0:test.json".
import { existsSync, readFileSync } from 'node:fs';

function countsOf(outcome) {
  const [, status, report] = /^(\d+):?(.*)$/.exec(outcome);
  const isSuccess = status === '0';
  if (!report) return { passed: Number(isSuccess), failed: Number(!isSuccess) };
  if (!existsSync(report)) return { passed: 0, failed: 1 };

  const { numPassedTests, numFailedTests, numPendingTests } = JSON.parse(readFileSync(report, 'utf8'));
  if (numPendingTests > 0) console.log(`${numPendingTests} tests were skipped, which here counts as failing.`);
  // The linter or a hook can fail while no test does.
  return { passed: numPassedTests, failed: numFailedTests + numPendingTests || Number(!isSuccess) };
}

const counts = process.argv.slice(2).map(countsOf);
const total = (kind) => counts.reduce((sum, one) => sum + one[kind], 0);
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
