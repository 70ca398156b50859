import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { backwardEuler, convectionDiffusion, couple, deferredCorrection, interval, loadCase } from 'halocline';
import { chromium } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { halocline } from './support/command.ts';
import { scratchFolder } from './support/folders.ts';
import { columnsOf, hostileNames, runInto, textOf, tiles } from './support/output.ts';
import { exampleCase } from './support/runs.ts';
import { need, program } from './support/tools.ts';

let launched: ReturnType<typeof chromium.launch> | undefined;
afterAll(async () => (await launched)?.close());

/** Opens a folder's report. When the test ends, the page must have logged nothing and asked for nothing but itself. */
async function open(context, folder) {
  const executablePath = need(context, program('chromium', 'chromium-browser', 'google-chrome'), 'chromium');
  launched ??= chromium.launch({ executablePath });
  const page = await (await launched).newPage();
  const url = pathToFileURL(join(folder, 'report.html')).href;
  const events = [];
  for (const event of ['console', 'pageerror', 'dialog'])
    page.on(event, (what) => events.push(what.text?.() ?? String(what)));
  page.on('request', (request) => events.push(request.url()));
  context.onTestFinished(() => expect(events).toEqual([url]));
  await page.goto(url);
  return page;
}

const labels = (page, within = '#figure') => page.locator(`${within} text`).allTextContents();
const pngSize = (path) => [16, 20].map((at) => readFileSync(path).readUInt32BE(at));

test('the slider and the menus redraw the fields, offline', async (context) => {
  const folder = scratchFolder();
  const { model, options, output } = await loadCase(exampleCase('wind'), { set: { N: 4, steps: 8, kappa: 0.05 } });
  await runInto(folder, model, options, output);
  const figure = textOf(folder, 'figures/speed.svg');
  expect(pngSize(join(folder, 'figures/speed.png'))).toEqual([2000, 2 * Number(figure.match(/height="(\d+)"/)[1])]);

  const page = await open(context, folder);
  const paths = () => page.locator('#figure path').evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  expect(await labels(page)).toEqual(
    expect.arrayContaining(['speed, corrected, t = 2', 'speed in air', 'speed in sea', 'x', 'y']),
  );
  const atEnd = await paths();
  await page.locator('#time').press('ArrowLeft');
  expect(await labels(page)).toContain('speed, corrected, t = 1.75');
  expect(await paths()).not.toEqual(atEnd);

  expect(await page.locator('.streamlines').count()).toBe(2);
  await page.uncheck('#streamlines');
  expect(await page.locator('.streamlines').count()).toBe(0);
  await page.selectOption('#scales', 'shared');
  await page.selectOption('#quantity', { label: 'pressure' });
  await page.selectOption('#view', { label: 'both' });
  expect(await labels(page)).toEqual(
    expect.arrayContaining(['pressure, corrected, t = 1.75', 'pressure, predictor, t = 1.75', 'pressure in air, sea']),
  );
  await page.selectOption('#view', 'gap');
  await page.check('#rescale');
  await page.fill('#time', '0');
  expect(await page.innerHTML('#figure')).not.toMatch(/NaN|Infinity|undefined/);
  await page.click('#play');
  await page.getByText('pressure, predictor − corrected, t = 2').waitFor();

  const saved = async (button) => (await Promise.all([page.waitForEvent('download'), page.click(button)]))[0].path();
  expect(textOf(await saved('#svg'))).toMatch(/^<svg .*predictor − corrected, t = 2/);
  expect(pngSize(await saved('#png'))[0]).toBe(2000);
  expect(await labels(page, '.charts')).toEqual(expect.arrayContaining(['Energy of sea', 'predictor', 'Window size']));
});

test('domains on a line are curves, and names stay text', async (context) => {
  const folder = scratchFolder();
  const rod = (k) => {
    const mesh = interval({ x: [k, k + 1], cells: 2 });
    return deferredCorrection(
      convectionDiffusion({ mesh, diffusivity: 1, initial: 'x', boundaries: { others: 'insulated' } }),
    );
  };
  const [title] = hostileNames;
  const domains = Object.fromEntries(hostileNames.map((name, k) => [name, rod(k)]));
  await runInto(folder, couple({ domains }), { end: 1, window: 0.5 }, { title, probes: { [title]: [0.5] } });
  const page = await open(context, folder);
  expect([await page.title(), await page.textContent('h1')]).toEqual([title, title]);
  expect(await page.locator('.curve').count()).toBe(hostileNames.length);
  expect(await labels(page)).toEqual(expect.arrayContaining(hostileNames));
  expect(await page.locator('td').allTextContents()).toEqual(expect.arrayContaining(hostileNames));
  expect(await page.locator('img').count()).toBe(0);
});

test('a study’s plots carry its observed orders', async (context) => {
  const folder = scratchFolder();
  const command = ['converge', exampleCase('layers'), '--vary', 'steps=12,24,48', '--out', folder, '--json'];
  const { series, report } = JSON.parse((await halocline(...command)).out);
  expect(report).toBe(join(folder, 'report.html'));
  expect(columnsOf(folder, 'convergence.csv')).toMatchObject({
    steps: [12, 24, 48],
    'solution.l2l2': series[0].errors,
  });
  expect((await halocline(...command)).status).toBe(2);
  const slopes = series.flatMap(({ orders }) => orders.slice(1).map((order) => order.toFixed(2)));
  expect(await labels(await open(context, folder), '.charts')).toEqual(
    expect.arrayContaining([...slopes, 'steps', '48', '10⁻²']),
  );
});

test('a large mesh is thinned, domains on top of each other get a panel each, and the page says so', async () => {
  const folder = scratchFolder();
  const domains = { fine: backwardEuler(tiles(220)), coarse: backwardEuler(tiles(2)) };
  await runInto(folder, couple({ domains }), { end: 1, window: 1 });
  // On all its 48,841 points the fine domain alone would take 2.8 MB.
  expect(statSync(join(folder, 'report.html')).size).toBeLessThan(1.6e6);
  expect(textOf(folder, 'report.html').match(/“\w+” is drawn on a coarser mesh/g)).toEqual([
    '“fine” is drawn on a coarser mesh',
  ]);
  expect(textOf(folder, 'figures/depth.svg').match(/depth, t = 1/g)).toHaveLength(2);
});
