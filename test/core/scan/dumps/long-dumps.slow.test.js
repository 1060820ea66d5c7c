import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hex } from '../../../support/bytes.js';
import { seeded } from '../../../support/random.js';
import { waysToScan } from '../../../support/scanning.js';

test.skipIf(process.platform !== 'linux').each(['-b', '-c', '-tu1', '-tu2', '-tx1', '-tx4'])(
  'od %s gives back a file of more rows than every style is tried on',
  (flag) => {
    const bytes = seeded(4).bytes(8000);
    expect(waysToScan(execFileSync('od', [flag], { input: Buffer.from(bytes), encoding: 'utf8' }))).toEqual([
      hex(bytes),
    ]);
  },
);
