// The manufactured solutions of the papers on subgrid viscosity and on NS-ω.
import {
  bdf,
  couple,
  crankNicolson,
  type Mesh,
  type NsOmegaOptions,
  nsOmega,
  type Observer,
  rectangle,
  type SubgridViscosityOptions,
  splitAtBarycentres,
  subgridViscosity,
} from 'halocline';

export const unitSquare = (n: number): Mesh => rectangle({ x: [0, 1], y: [0, 1], cells: [n, n] });

/** The error of Demir and Kaya's Table 1 on n × n squares, in L²(0, T; H¹). */
export async function subgridError(n: number, more: Partial<SubgridViscosityOptions> = {}): Promise<number> {
  const solver = subgridViscosity({
    mesh: unitSquare(n),
    viscosity: 1,
    eddyViscosity: 1 / n ** 2,
    exact: ['(1+0.01*t)*sin(2*pi*y)', '(1+0.01*t)*cos(2*pi*x)'],
    exactPressure: 'x+y',
    boundaries: { others: 'exact' },
    ...more,
  });
  const model = couple({ domains: { flow: bdf(solver, { start: 'constant' }) } });
  const { errors } = await model.run({ end: 0.01, window: 0.04 / n }).done;
  return errors?.l2h1 as number;
}

/** The error and the divergence of Table 4.1 of Manica et al., for a pressure with the wavenumber n. */
export async function omegaErrors(
  cells: number,
  n: number,
  more: Partial<NsOmegaOptions> = {},
): Promise<{ error: number; divergence: number }> {
  const [viscosity, window] = [0.01, 0.025];
  const solver = nsOmega({
    mesh: splitAtBarycentres(unitSquare(cells)),
    elements: 'scott-vogelius',
    viscosity,
    radius: Math.sqrt(viscosity * window),
    exact: ['(1+0.01*t)*cos(y)', '(1+0.01*t)*sin(x)'],
    exactPressure: `x+y+sin(${n}*(x+y))`,
    boundaries: { others: 'exact' },
    ...more,
  });
  let squares = 0;
  const measure: Observer = ({ time, domains }) => {
    if (time > 0) squares += window * (domains.flow.diagnostics?.divergence as number) ** 2;
  };
  const model = couple({ domains: { flow: crankNicolson(solver, { start: 'constant' }) } });
  const { errors } = await model.run({ end: 0.1, window, observers: [measure] }).done;
  return { error: errors?.l2h1 as number, divergence: Math.sqrt(squares) };
}
