import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

// `--mode long` runs the validations that take minutes, in place of the quick tests.
export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^halocline$/, replacement: `${root}src/index.ts` },
      { find: /^@halocline\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: [`{packages,test}/**/*.${mode === 'long' ? 'long' : 'test'}.ts`],
    testTimeout: mode === 'long' ? 3_600_000 : 120_000,
    globalSetup: 'test/support/build.ts',
    maxWorkers: 2,
    // Loading the project anew for each file would take a quarter of the time.
    isolate: false,
  },
}));
