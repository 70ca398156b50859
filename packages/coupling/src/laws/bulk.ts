import { checkKeys, checkNumber, InputError } from '@halocline/core';
import { checkWeather, smoothMax, surfaceHumidity } from './air.ts';
import { findField, jumpOf, listFields, needField } from './fields.ts';
import { checkAveraging } from './laws.ts';
import type { Averaging, ExchangeLaw, InterfaceField, LawPoint } from './types.ts';

/** What all bulk laws take. */
export interface AirOptions {
  /** At the surface, in Pa; 101 325 by default. */
  readonly pressure?: number;
  /** The air's c_p, in J/kg/K; 1005 by default. */
  readonly heatCapacity?: number;
  /** In J/kg; 2.5e6 by default. It is a constant, so that the heat budget closes. */
  readonly latentHeat?: number;
  /** For the velocity; `geometric` by default. */
  readonly averaging?: Averaging;
}

export const airKeys = ['pressure', 'heatCapacity', 'latentHeat', 'averaging'] as const;

/** The air and the sea at one point. A field that the interface lacks is 0. */
export interface Weather {
  /** |[u]|. */
  readonly wind: number;
  readonly airTemperature: number;
  readonly seaTemperature: number;
  readonly airHumidity: number;
  readonly seaHumidity: number;
  readonly pressure: number;
}

/** ρ C S for each quantity, in kg/m²/s. */
export interface Transfers {
  readonly momentum: number;
  readonly heat: number;
  readonly moisture: number;
}

/** The side with humidity is the air. Without humidity the law is symmetric. */
function airSide(fields: readonly InterfaceField[]): 0 | 1 {
  return findField(fields, 'humidity')?.sides[1] ? 1 : 0;
}

export function needHumidity(fields: readonly InterfaceField[]): void {
  needField(fields, 'temperature');
  if (findField(fields, 'humidity')?.sides.includes(false)) return;
  throw new InputError({
    cause: `the law needs "humidity" on one side, the air, but the interface has ${listFields(fields)}`,
    remedy: 'Give the air a humidity, and the sea none.',
  });
}

function weatherOf(a: Float64Array, b: Float64Array, fields: readonly InterfaceField[], pressure: number): Weather {
  const [air, sea] = airSide(fields) === 0 ? [a, b] : [b, a];
  const temperature = findField(fields, 'temperature');
  const humidity = findField(fields, 'humidity');
  const airTemperature = temperature ? air[temperature.offset] : 0;
  const seaTemperature = temperature ? sea[temperature.offset] : 0;
  const airHumidity = humidity ? air[humidity.offset] : 0;
  const evaporates = humidity && temperature?.sides.every(Boolean);
  if (evaporates) checkWeather(airTemperature, seaTemperature, airHumidity);
  const seaHumidity = evaporates ? surfaceHumidity(seaTemperature, pressure) : 0;
  const wind = jumpOf(a, b, findField(fields, 'velocity') ?? fields[0]);
  return { wind, airTemperature, seaTemperature, airHumidity, seaHumidity, pressure };
}

/**
 *     τ = ρ C_D S [u]        H = ρ c_p C_H S [T]        E = ρ C_E S (q_sea − q_air)
 *
 * The air gains the water E. The sea loses the heat L E, and gains the salt that the water leaves behind.
 */
export function bulkLaw(options: AirOptions, transfers: (weather: Weather) => Transfers): ExchangeLaw {
  const pressure = checkNumber('pressure', options.pressure ?? 101_325, { least: 5e4, most: 2e5 });
  const heatCapacity = checkNumber('heatCapacity', options.heatCapacity ?? 1005, { above: 0 });
  const latentHeat = checkNumber('latentHeat', options.latentHeat ?? 2.5e6, { least: 0 });
  // The conductance and the source are asked for in turn, at the same values.
  let known: { weather: Weather; rates: Transfers } | undefined;
  function evaluate(a: Float64Array, b: Float64Array, { fields }: LawPoint): { weather: Weather; rates: Transfers } {
    const weather = weatherOf(a, b, fields, pressure);
    const before = known?.weather;
    const same =
      before?.wind === weather.wind &&
      before.airTemperature === weather.airTemperature &&
      before.seaTemperature === weather.seaTemperature &&
      before.airHumidity === weather.airHumidity;
    if (!known || !same) known = { weather, rates: transfers(weather) };
    return known;
  }
  return {
    averaging: checkAveraging(options.averaging),
    conductance(a: Float64Array, b: Float64Array, at: LawPoint): number[] {
      const { momentum, heat, moisture } = evaluate(a, b, at).rates;
      const mu = Array<number>(a.length).fill(0);
      for (const { name, offset, components, scalar } of at.fields) {
        if (!scalar) mu.fill(momentum, offset, offset + components);
        else if (name === 'temperature') mu[offset] = heatCapacity * heat;
        else if (name === 'humidity') mu[offset] = moisture;
      }
      return mu;
    },
    source(a: Float64Array, b: Float64Array, at: LawPoint): [number[], number[]] {
      const { weather, rates } = evaluate(a, b, at);
      const evaporation = rates.moisture * (weather.seaHumidity - weather.airHumidity);
      const sources: [number[], number[]] = [Array(a.length).fill(0), Array(a.length).fill(0)];
      const air = airSide(at.fields);
      for (const { name, offset } of at.fields) {
        if (name === 'humidity') sources[air][offset] = rates.moisture * weather.seaHumidity;
        else if (name === 'temperature') sources[1 - air][offset] = -latentHeat * evaporation;
        else if (name === 'salinity') sources[1 - air][offset] = (air === 0 ? b : a)[offset] * evaporation;
      }
      return sources;
    },
  };
}

export interface BulkOptions extends AirOptions {
  /** In kg/m³. */
  readonly airDensity: number;
  /** C_D. */
  readonly drag: number;
  /** C_H; needed if both sides have a temperature. */
  readonly heat?: number;
  /** C_E; needed if the air has a humidity. */
  readonly moisture?: number;
  /** The least speed S, in m/s, which stands for the gusts of a calm; 0.5 by default. */
  readonly calm?: number;
}

/** Momentum, sensible heat and evaporation, with constant coefficients. */
export function bulk(options: BulkOptions): ExchangeLaw {
  checkKeys(options, [...airKeys, 'airDensity', 'drag', 'heat', 'moisture', 'calm']);
  const density = checkNumber('airDensity', options.airDensity, { above: 0 });
  const drag = checkNumber('drag', options.drag, { least: 0 });
  const heat = checkNumber('heat', options.heat ?? 0, { least: 0 });
  const moisture = checkNumber('moisture', options.moisture ?? 0, { least: 0 });
  const calm = checkNumber('calm', options.calm ?? 0.5, { least: 0 });
  const { source, ...law } = bulkLaw(options, ({ wind }) => {
    const flow = density * smoothMax(wind, calm);
    return { momentum: drag * flow, heat: heat * flow, moisture: moisture * flow };
  });
  function demand(key: 'heat' | 'moisture', field: string): void {
    if (options[key] !== undefined) return;
    const remedy = 'Give its coefficient, about 1.2e-3; or 0, to exchange none.';
    throw new InputError({ path: [key], cause: `is missing, but the interface has a ${field}`, remedy });
  }
  function check(fields: readonly InterfaceField[]): void {
    needField(fields, 'velocity');
    if (findField(fields, 'temperature')?.sides.every(Boolean)) demand('heat', 'temperature');
    if (findField(fields, 'humidity')) demand('moisture', 'humidity');
    if (heat > 0) needField(fields, 'temperature');
    if (moisture > 0) needHumidity(fields);
  }
  return { type: 'bulk', options, ...law, check, ...(moisture > 0 && { source }) };
}
