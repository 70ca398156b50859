import type { Mesh, Subdomain } from '@halocline/core';
import { type BoundaryCondition, convectionDiffusion, navierStokes } from '@halocline/domains';
import type * as z from 'zod';
import { spelt } from './data.ts';
import { built, either, entry, keyword, list, name, named, pair, type Registry, section } from './shapes.ts';
import type { Values } from './values.ts';

type Boundaries = Record<string, BoundaryCondition>;

/** Each model refuses those that it does not have. */
const words = ['interface', 'exact', 'insulated', 'no-slip', 'slip', 'outflow'] as const;

function boundaries({ fields }: Values): z.ZodType<Boundaries> {
  // The model refuses a map with both keys, or neither.
  const data = section({ value: fields.optional(), flux: fields.optional() }) as z.ZodType<BoundaryCondition>;
  const condition = either(keyword(words), data, `Give one of ${words.join(', ')}, { value: … } or { flux: … }.`);
  const conditions = named(
    condition,
    'Give a condition for each name, as in { top: interface, others: { value: 0 } }.',
  );
  return built(conditions, (found) => {
    const key = (name: string): string => (found.has('others') ? name : (spelt(name, ['others']) ?? name));
    return Object.fromEntries([...found].map(([name, given]) => [key(name), given]));
  });
}

export function models(values: Values, mesh: z.ZodType<Mesh>): Registry<Subdomain> {
  const { number, count, field, fields } = values;
  const finiteElements = {
    mesh,
    degree: count.optional(),
    artificialViscosity: number.optional(),
    convection: keyword(['implicit', 'linearized', 'explicit']).optional(),
    initial: fields.optional(),
    force: fields.optional(),
    exact: fields.optional(),
    boundaries: boundaries(values).optional(),
    periodic: list(pair(name, 'periodic: [[left, right]]'), '[[left, right]]').optional(),
  };
  return {
    'convection-diffusion': entry(
      { ...finiteElements, diffusivity: field, velocity: fields.optional(), components: count.optional() },
      convectionDiffusion,
    ),
    'navier-stokes': entry(
      {
        ...finiteElements,
        viscosity: number,
        gradDiv: number.optional(),
        tolerance: number.optional(),
        exactPressure: field.optional(),
      },
      navierStokes,
    ),
  };
}
