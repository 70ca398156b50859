// What the three systems need beyond their fluxes, which are kernels. A state holds component after component, each at
// n nodes.

export interface Equations {
  readonly conserved: readonly string[];
  /** The fields that a user gives. */
  readonly primitive: readonly string[];
  /** The viscosity, the speed of sound or γ. */
  readonly constant: number;
  toConserved(primitive: readonly number[]): number[];
  /** Fields to show beside the conserved ones. */
  derived(conserved: readonly Float64Array[]): Record<string, Float64Array>;
  /** Takes from the rate at node j its waves that run in the direction `inward`, ±1. */
  dropIncoming(u: Float64Array, rate: Float64Array, n: number, j: number, inward: number): void;
}

export function burgers(viscosity: number): Equations {
  return {
    conserved: ['u'],
    primitive: ['u'],
    constant: viscosity,
    toConserved: ([u]) => [u],
    derived: () => ({}),
    dropIncoming(u, rate, _, j, inward): void {
      if (inward * u[j] > 0) rate[j] = 0;
    },
  };
}

/** p = c² ρ. */
export function isothermal(c: number): Equations {
  return {
    conserved: ['density', 'momentum'],
    primitive: ['density', 'velocity'],
    constant: c,
    toConserved: ([rho, v]) => [rho, rho * v],
    derived: ([rho, m]) => ({ velocity: m.map((value, j) => value / rho[j]) }),
    dropIncoming(u, rate, n, j, inward): void {
      const v = u[n + j] / u[j];
      const mass = rate[j];
      const push = rate[n + j] - v * mass;
      for (let sign = -1; sign <= 1; sign += 2) {
        if (inward * (v + sign * c) <= 0) continue;
        const wave = (mass + (sign * push) / c) / 2;
        rate[j] -= wave;
        rate[n + j] -= wave * (v + sign * c);
      }
    },
  };
}

/** E = p / (γ − 1) + ρ v² / 2. */
export function euler(gamma: number): Equations {
  return {
    conserved: ['density', 'momentum', 'totalEnergy'],
    primitive: ['density', 'velocity', 'pressure'],
    constant: gamma,
    toConserved: ([rho, v, p]) => [rho, rho * v, p / (gamma - 1) + (rho * v * v) / 2],
    derived: ([rho, m, energy]) => ({
      velocity: m.map((value, j) => value / rho[j]),
      pressure: energy.map((value, j) => (gamma - 1) * (value - (m[j] * m[j]) / (2 * rho[j]))),
    }),
    dropIncoming(u, rate, n, j, inward): void {
      const v = u[n + j] / u[j];
      const kinetic = (v * v) / 2;
      const heat = gamma * (u[2 * n + j] / u[j] - kinetic);
      const c = Math.sqrt((gamma - 1) * heat);
      const mass = rate[j];
      const push = rate[n + j] - v * mass;
      // The change of pressure, over c².
      const squeeze = (rate[2 * n + j] - v * rate[n + j] + kinetic * mass) / heat;
      for (let sign = -1; sign <= 1; sign++) {
        if (inward * (v + sign * c) <= 0) continue;
        const wave = sign === 0 ? mass - squeeze : (squeeze + (sign * push) / c) / 2;
        rate[j] -= wave;
        rate[n + j] -= wave * (v + sign * c);
        rate[2 * n + j] -= wave * (kinetic + sign * sign * heat + sign * v * c);
      }
    },
  };
}
