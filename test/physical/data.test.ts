import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { backwardEuler, column, convectionDiffusion, couple, interval, loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { exampleCase, failure, inTurn, record, recordCase } from '../support/runs.ts';
import { need, pythonWith } from '../support/tools.ts';

const mooring = exampleCase('mooring');

test('a case takes its forcing and its profiles from files, in a worker too', async () => {
  const [here, there] = await inTurn([0, 1], async (workers) => {
    const { model, options } = await loadCase(mooring, { workers, set: { 'time.end': '4 h' } });
    return record(model, options);
  });
  const heat = here.reports.map(({ domains }) => domains.sea.integral[2]);
  expect(here.reports[0].domains.sea.diagnostics.surfaceTemperature).toBeCloseTo(293.15, 10);
  expect((heat.at(-1) - heat[0]) / 14_400).toBeCloseTo(-96, 6);
  expect(there.states).toEqual(here.states);
});

test('a run past the end of its data is refused before it starts', async () => {
  const { message } = await failure(loadCase(mooring, { set: { 'time.end': '3 d' } }));
  expect(message).toMatch(
    /time\.end: t = 259200 s is past the end of "stress" in mooring-forcing\.csv, which runs from 0 to 172800 s/,
  );
});

const ramp = { axis: 'time', points: [0, 2], values: [0, 4] };

test('in a program, such a run stops where the data do', async () => {
  const sea = column({ fluid: 'water', z: [-1, 0], viscosity: 1, stress: [ramp, 0] });
  const { done } = couple({ domains: { sea: backwardEuler(sea) } }).run({ end: 3, window: 1 });
  await expect(done).rejects.toThrow(/"sea" failed in window 3 .*stress\.0: t = 3 s is past the end/);
});

test('the finite-element models take series too', async () => {
  const initial = { axis: 'z', points: [0, 1], values: [0, 6] };
  const rod = convectionDiffusion({
    mesh: interval({ x: [0, 1], cells: 4 }),
    diffusivity: 1,
    initial,
    force: ramp,
    boundaries: { others: 'insulated' },
  });
  const { summary } = await record(couple({ domains: { rod: backwardEuler(rod) } }), { end: 2, window: 1 });
  expect(summary.domains.rod.integral[0]).toBeCloseTo(3 + 2 + 4, 10);
});

test('times may have units, but a product that lacks its sign is no time', async () => {
  const set = { 'time.start': '90min', 'time.end': '1.5 d', 'time.window': ['6 h', 'day/8'] };
  expect((await loadCase(exampleCase('daily-cycle'), { set })).options).toEqual({
    start: 5400,
    end: 129_600,
    window: [21_600, 10_800],
  });
  for (const wrong of [{ 'parameters.h': 0.1, 'time.window': '2 h' }, { f: '2h' }, { 'domains.air.viscosity': '2 h' }])
    expect((await failure(loadCase(exampleCase('ekman'), { set: wrong }))).name).toBe('InputError');
});

const readBack = `
import json, sys, xarray
data = xarray.open_dataset(sys.argv[1])
print(json.dumps({
    "times": [str(time)[:16] for time in data.time.values],
    "z": data.z.values[[0, -1]].tolist(),
    "about": [data.temperature.attrs, data.viscosity.dims, data.attrs["Conventions"]],
    "state": [value for name in ["velocity_x", "velocity_y", "temperature", "salinity"] for value in data[name].values[-1].tolist()],
}))`;

test('xarray reads the NetCDF file of a column, and the output folder holds its data', async (context) => {
  const python = need(context, pythonWith('netCDF4') && pythonWith('xarray'), 'python3-xarray and python3-netcdf4');
  const out = scratchFolder();
  expect((await halocline('run', mooring, '--set', 'time.end=2 h', '--out', out, '--workers', '0')).status).toBe(0);
  const found = JSON.parse(execFileSync(python, ['-c', readBack, join(out, 'fields/sea.nc')], { encoding: 'utf8' }));
  const { states } = await recordCase('mooring', { 'time.end': '2 h' });
  expect(found).toMatchObject({
    times: ['2024-06-01T00:00', '2024-06-01T01:00', '2024-06-01T02:00'],
    z: [-60, 0],
    about: [{ units: 'K', standard_name: 'sea_water_potential_temperature' }, ['time', 'z_between'], 'CF-1.8'],
    state: [...states.sea],
  });
  const { model, options } = await loadCase(join(out, 'case.yaml'));
  expect((await record(model, options)).states).toEqual(states);
});
