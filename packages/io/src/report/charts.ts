import { parse, View } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { printable } from '../output/markup.ts';
import type { Curve } from './curves.ts';
import { faint, fonts, ink, lineColours } from './draw/axes.ts';
import { rangeOf } from './draw/scene.ts';

const config = {
  font: fonts,
  background: '#fff',
  padding: 10,
  view: { stroke: ink },
  title: { anchor: 'start', frame: 'group', fontSize: 15, color: ink, offset: 10, limit: 560 },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: 'normal',
    titlePadding: 8,
    labelColor: ink,
    titleColor: ink,
    domainColor: ink,
    tickColor: ink,
    gridColor: faint,
    labelFlush: false,
  },
  legend: {
    orient: 'bottom',
    columns: 3,
    labelFontSize: 12,
    labelColor: ink,
    labelLimit: 260,
    offset: 8,
    symbolSize: 400,
  },
} as const;

const chartSize = { width: 500, height: 320, autosize: { type: 'fit', contains: 'padding' } } as const;

export interface Series {
  readonly series: string;
  readonly dashed?: boolean;
}

/** Series go by their numbers, so that no name is ever taken for a key or an expression. */
export function seriesEncoding(all: readonly Series[]): Record<'color' | 'strokeDash', object> {
  const domain = all.map((_, k) => k);
  const labelExpr = `${JSON.stringify(all.map(({ series }) => printable(series)))}[datum.value]`;
  const shared = {
    field: 'series',
    type: 'nominal',
    legend: all.length > 1 ? { title: null, labelExpr, symbolType: 'stroke' } : null,
  };
  return {
    color: { ...shared, scale: { domain, range: lineColours } },
    strokeDash: { ...shared, scale: { domain, range: all.map(({ dashed }) => (dashed ? [6, 4] : [1, 0])) } },
  };
}

/** Numerals that stay short for any size, and that tell near values apart. */
export const numerals =
  "datum.value == 0 ? '0' : format(datum.value, abs(datum.value) < 1e-3 || abs(datum.value) >= 1e6 ? '.9~e' : '.10~r')";

/** A logarithmic axis over whole decades, with a numeral at each or every few. */
export function decades(values: readonly number[]): { scale: object; axis: object } {
  const [least, most] = rangeOf(values).map(Math.log10);
  const [low, high] = [Math.floor(least), Math.max(Math.ceil(most), Math.floor(least) + 1)];
  const stride = Math.ceil((high - low) / 8);
  const ticks = Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, k) =>
    Number(`1e${high - k * stride}`),
  );
  return {
    scale: { type: 'log', domain: [10 ** low, 10 ** high], nice: false },
    axis: { values: ticks, format: '.0e' },
  };
}

/** A Vega-Lite chart in the report's style, as SVG. */
export async function render(title: string, body: object): Promise<string> {
  const spec = { ...chartSize, config, title: { text: printable(title) }, ...body } as TopLevelSpec;
  const view = new View(parse(compile(spec).spec), { renderer: 'none' });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** A constant is shown against zero, where its round-off would otherwise fill the chart. */
function linear(values: readonly number[]): { scale: object; axis: object } {
  const [low, high] = rangeOf(values);
  const isFlat = high - low <= 1e-9 * Math.max(-low, high);
  const domain = low === 0 && high === 0 ? [-1, 1] : [Math.min(0, 1.5 * low), Math.max(0, 1.5 * high)];
  return { scale: isFlat ? { domain, nice: true } : { zero: false }, axis: { labelExpr: numerals, tickCount: 6 } };
}

/** Curves of one title against time. */
export function timeChart(curves: readonly Curve[]): Promise<string> {
  const [{ title, quantity, log }] = curves;
  const values = curves.flatMap(({ points }, series) => points.map(([time, value]) => ({ time, value, series })));
  const heights = values.map(({ value }) => value);
  return render(title, {
    data: { values },
    mark: { type: 'line', strokeWidth: 1.8, strokeJoin: 'round', aria: false, point: curves[0].points.length === 1 },
    encoding: {
      x: {
        field: 'time',
        type: 'quantitative',
        title: 't',
        scale: { zero: false, nice: false },
        axis: { labelExpr: numerals, tickCount: 6 },
      },
      y: {
        field: 'value',
        type: 'quantitative',
        title: printable(quantity),
        ...(log ? decades(heights) : linear(heights)),
      },
      ...seriesEncoding(curves),
    },
  });
}
