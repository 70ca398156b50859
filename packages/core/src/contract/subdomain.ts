import type { Geometry, Graph, PictureField } from './picture.ts';

/** A solver may answer at once or later. */
export type Awaitable<T> = T | Promise<T>;

/**
 * All of a solver's unknowns, field after field. Schemes combine states linearly.
 * Whoever hands an array over, in either direction, never changes it afterwards.
 */
export type State = Float64Array;

/** A weak source: one entry for each unknown, in the solver's own scaling. Schemes only combine what it gave them. */
export type Load = Float64Array;

/** One part of a state. */
export interface Field {
  readonly name: string;
  /** How many entries of the state it takes. */
  readonly size: number;
  /** True for a pressure: it has no time derivative, so it is neither filtered nor measured. */
  readonly multiplier?: boolean;
}

/**
 * One of the quantities on a port. Laws know `velocity` (m/s, fed by a stress in Pa), `temperature` (K, by a heat flux
 * in W/m²), `humidity` (kg/kg, by water in kg/m²/s) and `salinity` (g/kg, by salt in g/m²/s).
 */
export interface PortField {
  readonly name: string;
  /** 1 by default. */
  readonly components?: number;
}

/** What makes a port a whole field, for two solvers on one domain that each need the other's field in their equations. */
export interface WholeField {
  /** The name of the field in its trace. */
  readonly gives: string;
  /** The name of the one that it needs. */
  readonly takes: string;
  /** Settings that must be the same on both sides, such as a viscosity. */
  readonly agreed?: Readonly<Record<string, number | string>>;
}

/** For each port that is a whole field, the other side's trace. */
export type Neighbours = Readonly<Record<string, Float64Array>>;

/** Where a solver meets a neighbour. Arrays of interface data hold `components` values for each point in turn. */
export interface Port {
  /** Values at each point; 1 by default. */
  readonly components?: number;
  /** What those values are, in their order. Two ports that both name them may have different ones. */
  readonly fields?: readonly PortField[];
  /** The quadrature weight of each point. A port that is a single place has `[1]`. */
  readonly weights: ArrayLike<number>;
  /** x and y of each point. */
  readonly points?: ArrayLike<number>;
  /**
   * x₀, y₀, x₁, y₁ of each straight segment. The points are listed segment by segment, equally many on each.
   * Only ports with segments can meet a different mesh.
   */
  readonly segments?: ArrayLike<number>;
  /** The polynomial degree of the trace on a segment, for a solver with `adopt`. */
  readonly degree?: number;
  /** True if the trace jumps between segments. `continuity` can then join it only to a like port with the same points. */
  readonly broken?: boolean;
  /** A typical diffusivity beside the port. It only speeds up the iteration of the `continuity` law. */
  readonly diffusivity?: number;
  /** Present if the port is a whole field. No flux crosses it: its conditions bring the `neighbour` instead. */
  readonly whole?: WholeField;
}

/** Points that the bus has chosen on a port's segments. */
export interface PortQuadrature {
  /** The segment that holds each point. */
  readonly segment: Int32Array;
  /** How far along that segment the point lies, from 0 to 1. */
  readonly fraction: Float64Array;
  readonly weights: Float64Array;
}

/**
 * Robin data, one entry for each value of the trace: the flux into the subdomain is `beta − alpha · u`. It is the
 * physical flux, which the solver divides by its own density or heat capacity.
 */
export interface Condition {
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
  /** On a port that is a whole field: the other side's trace, lagged or extrapolated. alpha and beta are zero there. */
  readonly neighbour?: Float64Array;
}

export interface WeightedTime {
  readonly time: number;
  readonly weight: number;
}

/** Data as weighted sums over times, in place of their values at `Request.time`. */
export interface Blend {
  /** For the force and the prescribed boundary fluxes. */
  readonly force: readonly WeightedTime[];
  /** For the prescribed boundary values. */
  readonly boundary: readonly WeightedTime[];
  /** A state whose boundary values are added to that sum. */
  readonly state?: State;
}

/**
 * For a reaction −F′(u): in place of F′(u), the secant (F(A) − F(B)) / (A − B) at each point, between
 * A = slope · u + offset and B = base.
 */
export interface Secant {
  readonly base: State;
  readonly slope: number;
  readonly offset: State;
  /** If given, the secant is that of F's convex part, and the concave part's derivative is taken at this state. */
  readonly concave?: State;
}

/** One backward-Euler solve: (u − from) / step = operator(u, time) + load + the ports' fluxes. */
export interface Request {
  /** Any state, also one that the solver never produced. */
  readonly from: State;
  /** Where the force and the boundary values are evaluated; independent of `step`. */
  readonly time: number;
  readonly step: number;
  /** Where lagged terms are evaluated; `from` by default. */
  readonly about?: State;
  /** The newest accepted state, for a term that must lag rather than be extrapolated; `about` by default. */
  readonly latest?: State;
  /** Where an iteration starts; `about` by default. */
  readonly guess?: State;
  /** Given only to a solver with `residual` or `reaction`. */
  readonly load?: Load;
  /** Given only to a solver with `blends`. */
  readonly data?: Blend;
  /** What takes the place of the reaction: a secant, for a solver with `secants`; `none`, for one with `reaction`. */
  readonly reaction?: Secant | 'none';
  readonly ports: Readonly<Record<string, Condition>>;
}

/** A state at its time. */
export interface Snapshot {
  readonly state: State;
  readonly time: number;
  /** The state's time derivative, as a difference quotient; zero if absent. */
  readonly rate?: State;
  /** At the same time. Output and reports give them, so that a solver can show what both fields make together. */
  readonly neighbours?: Neighbours;
}

/** Distances from a known solution. */
export interface ErrorNorms {
  readonly l2: number;
  /** The H¹ seminorm. */
  readonly h1: number;
  /** L², for a solver with a pressure. */
  readonly pressure?: number;
}

/** The values of one field, `components` for each point in turn. */
export interface FieldValues {
  readonly name: string;
  readonly components: number;
  readonly values: Float64Array;
}

/** Points x, y with weights, which integrate over a subdomain. */
export interface Quadrature {
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** The z of each point, in three dimensions. */
  readonly heights?: Float64Array;
}

/** How to build the same object in another thread: a function's name and its arguments. */
export interface Recipe {
  /** The URL of the module that exports the function; Halocline itself if absent. */
  readonly module?: string;
  readonly name: string;
  /** The recipe of the solver that the function takes before its options. */
  readonly solver?: Recipe;
  readonly options: unknown;
  /** The options that do not bear on the results, and so may change when a run is resumed. */
  readonly incidental?: readonly string[];
}

/** What every solver offers, however it advances in time. All but the first four members are optional. */
export interface Solver {
  readonly fields: readonly Field[];
  readonly ports: Readonly<Record<string, Port>>;
  initial(time: number): Awaitable<State>;
  /** The values at a port's points. It is linear in the state. */
  trace(state: State, port: string): Awaitable<Float64Array>;

  /** The subdomain's area, or its length in one dimension. */
  readonly measure?: number;
  /** True if no force, source or boundary value feeds the subdomain, so that its energy comes through the ports alone. */
  readonly unforced?: boolean;
  readonly recipe?: Recipe;
  /** From now on, use these points for the port's traces and conditions. `ports` stays as it is. */
  adopt?(port: string, quadrature: PortQuadrature): Awaitable<void>;
  /**
   * What the solver keeps between calls, as plain data: objects, lists, numbers, strings and typed arrays. With it,
   * a run resumed from a checkpoint has the same bits, even if the solver keeps a factorisation.
   */
  save?(): Awaitable<unknown>;
  restore?(saved: unknown): Awaitable<void>;
  /**
   * The L² product that gives twice the energy: weighted by the density, without multipliers or scalars that the flow
   * carries. Without it, energies and norms are plain sums of squares.
   */
  inner?(a: State, b: State): Awaitable<number>;
  /** The size of a difference of states, which a tolerance bounds; the root of `inner` by default. */
  norm?(state: State): Awaitable<number>;
  /** The integral of each component times its density or heat capacity, so that it changes by the fluxes received. */
  integral?(state: State): Awaitable<number[]>;
  /**
   * A spatial filter like (I − radius² Δ)⁻¹. It is linear, and keeps the prescribed boundary values, the multipliers,
   * and a flow free of divergence.
   */
  filter?(state: State, radius: number): Awaitable<State>;
  errors?(snapshot: Snapshot): Awaitable<ErrorNorms>;
  /** Further figures for the run's reports, such as a free energy: the same names every time. */
  diagnostics?(snapshot: Snapshot): Awaitable<Record<string, number>>;
  /**
   * Why the results may be wrong, with a remedy. It is asked after each window, and the run gives its first answer as a
   * warning. `recent` has the ends of the last four steps, latest first; fewer just after a start or a restart.
   */
  warning?(recent: readonly Pick<Snapshot, 'state' | 'time'>[]): Awaitable<string | undefined>;
  /** Every field at the points x, y, whose z in three dimensions is in `heights`; NaN outside the subdomain. */
  sample?(snapshot: Snapshot, points: ArrayLike<number>, heights?: ArrayLike<number>): Awaitable<FieldValues[]>;
  /** A rule that integrates the square of any field exactly, to compare solutions on different meshes. */
  quadrature?(): Awaitable<Quadrature>;
  /** What leaves through a named boundary, by component: for a flow, the force of the fluid on it. */
  outflux?(snapshot: Snapshot, boundary: string): Awaitable<number[]>;
  /** The points and cells of `picture`. Output asks for them once. */
  geometry?(): Awaitable<Geometry>;
  /** The fields to write and draw, derived ones too: the same list every time. */
  picture?(snapshot: Snapshot): Awaitable<PictureField[]>;
  /** Graphs that are not fields, such as a spectrum: the same list every time. */
  curves?(snapshot: Snapshot): Awaitable<Graph[]>;
}

/**
 * A solver that schemes can wrap. It keeps caches, never history: a repeated request gives the same answer to the
 * solver's tolerance, and the same sequence of requests gives the same bits.
 */
export interface Subdomain extends Solver {
  /** Throw a ConvergenceError if a shorter step might succeed. */
  solve(request: Request): Awaitable<State>;
  /** The true operator at a state, in weak form: no artificial viscosity and no fluxes through ports. */
  residual?(state: State, time: number, neighbours?: Neighbours): Awaitable<Load>;
  /** For a solver that ends each step with a projection that `residual` leaves out: its answer as it was before. */
  unprojected?(state: State): Awaitable<State>;
  /** True if `solve` adds an artificial viscosity, which `residual` leaves out. Only the conformance check reads it. */
  readonly stabilised?: boolean;
  /** True if `solve` honours `Request.data`. */
  readonly blends?: boolean;
  /** True if `solve` takes its convection, or whatever else is not stiff, explicitly at `Request.about`. */
  readonly explicit?: boolean;
  /** The time derivative that a load causes: a solve with the mass matrix. */
  rate?(load: Load): Awaitable<State>;
  /** The rate at which viscosity takes energy from a state: ν ‖∇u‖². */
  dissipation?(state: State, time: number): Awaitable<number>;
  /** ∫ F(u), where the operator is a diffusion less the reaction F′(u). */
  potential?(state: State): Awaitable<number>;
  /** The gradient of `potential`: the load whose dot product with a state v is ∫ F′(u) v. */
  reaction?(state: State): Awaitable<Load>;
  /** True if `solve` honours a secant in `Request.reaction`. */
  readonly secants?: boolean;
  /** How many solves a request counts as, in a solver that wraps another; 1 by default. */
  readonly cost?: number;
}
