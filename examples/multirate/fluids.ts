import { navierStokes, rectangle, type Subdomain } from 'halocline';

/** Gusty air over a quiet sea: the air changes ten times as fast. */
export function fluids(cells: number): { air: Subdomain; sea: Subdomain } {
  return {
    air: navierStokes({
      mesh: rectangle({ x: [0, 1], y: [0, 1], cells: [cells, cells] }),
      viscosity: 0.02,
      force: ['(1 - 2*y)*(2*sin(t) + 20*sin(10*pi*t))', 0],
      boundaries: { bottom: 'interface', others: 'no-slip' },
    }),
    sea: navierStokes({
      mesh: rectangle({ x: [0, 1], y: [-1, 0], cells: [cells, cells] }),
      viscosity: 0.01,
      boundaries: { top: 'interface', others: 'no-slip' },
    }),
  };
}
