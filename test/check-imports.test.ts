import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('the import rule catches each way across the black-box line, and nothing else', () => {
  const folder = mkdtempSync(join(tmpdir(), 'halocline-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const sources = {
    'domains/src/bad-name.ts': "import { couple } from '@halocline/coupling';",
    'schemes/src/bad-path.test.ts': "export * from '../../domains/src/index.ts';",
    'coupling/src/bad-type.ts': "import type { A } from '@halocline/schemes';",
    'coupling/src/deep/bad-late.ts': "await import('halocline');",
    'domains/src/good.ts': "import '@halocline/core'; import './a.ts'; import 'rxjs'; // import '@halocline/io';",
    'io/src/good.ts': "import '@halocline/domains';",
  };
  for (const [path, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const { status, stderr } = spawnSync(process.execPath, ['scripts/check-imports.mjs', folder], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr.match(/bad-\w+|good/g).sort()).toEqual(['bad-late', 'bad-name', 'bad-path', 'bad-type']);
});
