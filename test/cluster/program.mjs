// A user's own program: node program.mjs FOLDER FAULT. It is copied into an installation, with slab.mjs.
import { couple, fromModule, linear, mpi, openOutput } from 'halocline';

const host = await mpi();
const [folder, fault] = process.argv.slice(2);
const slab = (options) => fromModule(new URL('./slab.mjs', import.meta.url), options);
const model = couple({
  domains: { a: slab({ value: 1, fault }), b: slab({ value: 0 }) },
  interfaces: [{ between: ['a.face', 'b.face'], law: linear({ kappa: 1 }) }],
});
const options = { end: 4, window: 1, host };
try {
  if (fault) {
    const { observer } = await openOutput(folder);
    await model.run({ ...options, observers: [observer], timeout: fault === 'spins' ? 5 : undefined }).done;
  } else {
    for (const end of [2, 4]) console.log(JSON.stringify(await model.run({ ...options, end }).done));
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
