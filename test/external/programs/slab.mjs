// A well-mixed layer, which speaks the protocol with no adapter and goes wrong on request after t = 2.
//   node slab.mjs FAULT [FILE]      FILE gets its process's number, and that of a child which outlives it
import { spawn } from 'node:child_process';
import { appendFileSync, closeSync, readSync, writeSync } from 'node:fs';

const [fault, file] = process.argv.slice(2);
if (file) {
  const child = spawn('sleep', ['600'], { stdio: 'inherit' });
  child.unref();
  appendFileSync(file, `${process.pid}\n${child.pid}\n`);
}

function read(size) {
  const bytes = Buffer.alloc(size);
  for (let got = 0; got < size; ) {
    const count = readSync(3, bytes, got, size - got);
    if (count === 0) {
      writeSync(1, 'farewell\n');
      process.exit(0);
    }
    got += count;
  }
  return bytes;
}

function request() {
  const items = [];
  for (let left = Number(read(16).readBigUInt64LE(8)); left > 0; ) {
    const head = read(12);
    const [name, data] = [read(head.readUInt32LE(0)), read(Number(head.readBigUInt64LE(4)))];
    items.push([name.toString(), data.length === 8 ? data.readDoubleLE() : undefined]);
    left -= 12 + name.length + data.length;
  }
  return [items[0][0], Object.fromEntries(items)];
}

function sized(count, length) {
  return Buffer.concat([Uint32Array.of(count), BigUint64Array.of(BigInt(length))].map((a) => Buffer.from(a.buffer)));
}

function send(items, version = 1) {
  const parts = items.flatMap(([name, value]) => {
    const data = Buffer.from(typeof value === 'string' ? value : Float64Array.from([value].flat()).buffer);
    return [sized(name.length, data.length), Buffer.from(name), data];
  });
  const body = Buffer.concat(parts);
  writeSync(4, Buffer.concat([Buffer.from('HALO'), sized(version, body.length), body]));
}

const ok = (items, version) => send(Object.entries({ ok: '', ...items }), version);
const sleep = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);

const faults = {
  throws: () => send([['error', 'the pump is dry']]),
  exits: () => process.exit(3),
  dies: () => process.kill(process.pid, 'SIGKILL'),
  babbles: () => writeSync(4, 'T = 17.5\n'),
  hangs: sleep,
  deafens: () => closeSync(4) ?? sleep(),
  nan: () => ok({ state: NaN, trace: 0 }),
  long: () => ok({ state: [1, 2], trace: 0 }),
};

if (fault === 'stillborn') {
  writeSync(2, 'libnetcdf.so: not found\n');
  process.exit(127);
}
if (fault === 'mute') sleep();
for (;;) {
  const [call, { from, time, step, alpha, beta, state = 0 }] = request();
  writeSync(1, `HALO ${call}\n`);
  if (call === 'describe') {
    ok({ offers: 'solve', field: 'heat', size: 1, port: 'face', weights: 1 }, fault === 'future' ? 2 : 1);
  } else if (call !== 'solve') ok({ state, trace: state });
  else if (fault === 'timid' && step > 0.1) send([['retry', 'the step is too long']]);
  else if (time > 2 && faults[fault]) {
    writeSync(2, 'last words\n');
    if (file) appendFileSync(file, 'failing\n');
    faults[fault]();
  } else {
    const u = (from + step * beta) / (1 + step * alpha);
    ok({ state: u, trace: u });
  }
}
