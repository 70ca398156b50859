// Writes the curves that the shock examples are plotted beside: npx tsx examples/shocks/references.ts
import { writeFileSync } from 'node:fs';
import { type Gas, godunov, type Problem } from './godunov.ts';
import { sod, sodWaves } from './sod.ts';

function write(name: string, about: string, rows: readonly (readonly number[])[]): void {
  const lines = rows.map((row) => row.map((value) => Number(value.toFixed(4))).join(','));
  const text = [`# ${about}`, 'x,density,velocity,pressure', ...lines, ''].join('\n');
  writeFileSync(new URL(`../cases/${name}.csv`, import.meta.url), text);
}

function writeFine(name: string, problem: Problem, rows = 500): void {
  const { x, cells, end } = problem;
  const gas = godunov(problem);
  const means = Array.from({ length: rows }, (_, k) => {
    const own = gas.slice((k * cells) / rows, ((k + 1) * cells) / rows);
    const mean = (field: number): number => own.reduce((sum, cell) => sum + cell[field], 0) / own.length;
    return [x[0] + ((x[1] - x[0]) * (k + 0.5)) / rows, mean(0), mean(1), mean(2)];
  });
  write(name, `Computed by MUSCL-Hancock and HLLC on ${cells} cells to t = ${end} and averaged to ${rows}.`, means);
}

const [head, tail, ...jumps] = sodWaves;
const fan = Array.from({ length: 21 }, (_, k) => head + ((tail - head) * k) / 20);
const speeds = [-2.5, ...fan, ...jumps.flatMap((speed) => [speed - 1e-9, speed + 1e-9]), 2.5];
write(
  'sod-exact',
  'The exact solution at t = 0.2.',
  speeds.map((speed) => [0.5 + 0.2 * speed, ...sod(speed)]),
);

writeFine('shu-osher-fine', {
  x: [-5, 5],
  cells: 4000,
  end: 1.8,
  walls: false,
  initial: (x): Gas => (x < -4 ? [3.857143, 2.629369, 31 / 3] : [1 + 0.2 * Math.sin(5 * x), 0, 1]),
});

writeFine('blast-waves-fine', {
  x: [0, 1],
  cells: 4000,
  end: 0.038,
  walls: true,
  initial: (x): Gas => [1, 0, x < 0.1 ? 1000 : x > 0.9 ? 100 : 0.01],
});
