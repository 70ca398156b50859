import type { Load, Recipe, Request, Secant, State } from '@halocline/core';
import type { Datum } from './coefficient.ts';
import type { Discretisation } from './discretisation.ts';
import type { Enclosures } from './enclosures.ts';
import type { Layout } from './layout.ts';
import type { Facet } from './outline.ts';
import type { Setup } from './setup.ts';
import type { Groups } from './sparsity.ts';
import type { SystemMatrix } from './system.ts';

/** What a term may depend on, besides the state that it acts on. */
export interface Setting {
  readonly time: number;
  /** The state in its coefficients, such as the convecting velocity. */
  readonly about: State;
  readonly artificialViscosity: number;
  /** What takes the place of the reaction. */
  readonly secant?: Secant;
}

/** One term A(about) u of the equation uₜ + Σ A(about) u = force, in weak form. The arrays that `subtract` gets lie in the workspace. */
export interface Term {
  /** What its matrix depends on: the time, a lagged state, or the unknown state itself. */
  readonly varies?: 'time' | 'about' | 'state';
  /** True if a step applies it to the lagged state, so that it stays out of the matrix. */
  readonly explicit?: boolean;
  /** True if it restricts the state, and is no part of its rate of change. */
  readonly constraint?: boolean;
  readonly symmetric: boolean;
  /** Entries of the state that it joins although they share no cell. */
  readonly stencil?: Groups;
  /** out −= A(about) u. */
  subtract(u: State, setting: Setting, out: Load): void;
  /** Adds A(about); with `newton`, the derivative of A(u) u at u = about. */
  addTo(matrix: SystemMatrix, setting: Setting, newton: boolean): void;
}

/** The term (F′(u), v) of a gradient flow. It honours `Setting.secant`. */
export interface Reaction extends Term {
  /** ∫ F(u). */
  potential(state: State): number;
}

/** The solve that turns nodal values into an initial state. */
export type Projection = (discretisation: Discretisation, nodal: State, time: number) => Request;

/** The multiplier that keeps a velocity free of divergence. */
export interface PressureModel {
  readonly degree: number;
  readonly exact: Datum;
  readonly enclosures: Enclosures;
}

/** All that sets one finite-element solver apart from another. */
export interface Model {
  readonly recipe: Recipe;
  readonly setup: Setup;
  /** The name of the field that evolves. */
  readonly name: string;
  readonly diffusivity: Datum;
  /** A given velocity that carries the field through the boundaries. */
  readonly drift?: readonly Datum[];
  readonly pressure?: PressureModel;
  /** Where a flow slides: u·n = 0. */
  readonly walls?: readonly Facet[];
  /** Of the nonlinear iteration, relative to the field's largest value. */
  readonly tolerance?: number;
  /** True if the terms cannot raise the energy. */
  readonly dissipative: boolean;
  readonly projection?: Projection;
  /** All but the diffusion and the reaction. */
  terms(layout: Layout): Term[];
  reaction?(layout: Layout): Reaction;
}
