import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Files share their modules, since loading them for each takes a quarter of the time. One that mocks a module cannot. */
const mocking = ['test/output.test.ts'];
const quick = [
  {
    name: 'quick',
    include: ['{packages,test}/**/*.test.ts'],
    exclude: ['**/node_modules/**', ...mocking],
    isolate: false,
  },
  { name: 'mocking', include: mocking },
];
const long = [{ name: 'long', include: ['{packages,test}/**/*.long.ts'], testTimeout: 3_600_000 }];

const alias = [
  { find: /^halocline$/, replacement: `${root}src/index.ts` },
  { find: /^@halocline\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
];

// `--mode long` runs the validations that take minutes, in place of the quick tests.
export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: 'test/support/build.ts',
    maxWorkers: 2,
    projects: (mode === 'long' ? long : quick).map((test) => ({
      resolve: { alias },
      test: { testTimeout: 120_000, ...test },
    })),
  },
}));
