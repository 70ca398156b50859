/** Where and when a law is evaluated. x and y are 0 on ports that give no points. */
export interface LawPoint {
  readonly x: number;
  readonly y: number;
  readonly time: number;
}

/**
 * How data passing lags the flux μ (v − u) into the side with u:
 * `geometric` √(μⁿ μⁿ⁻¹) vⁿ − μⁿ uⁿ⁺¹, whose energy never grows; `lagged` μⁿ (vⁿ − uⁿ⁺¹); `explicit` μⁿ (vⁿ − uⁿ).
 */
export type Averaging = 'geometric' | 'lagged' | 'explicit';

/** One number for all components, or one for each. */
export type PointValue = number | ArrayLike<number>;

/** A flux in proportion to the jump: the first side receives μ (b − a), and the second side its opposite. */
export interface ExchangeLaw {
  /** The name in reports. */
  readonly type?: string;
  /** μ ≥ 0, from the components of the first side (a) and the second (b) at one point. The arguments are reused. */
  conductance(a: Float64Array, b: Float64Array, at: LawPoint): PointValue;
  /** What the first and the second side receive on top of that. Data passing takes it explicitly. */
  source?(a: Float64Array, b: Float64Array, at: LawPoint): readonly [PointValue, PointValue];
  /** `geometric` by default. */
  readonly averaging?: Averaging;
}

/** Equal values and opposite fluxes. */
export interface ContinuityLaw {
  readonly type: 'continuity';
  readonly alpha?: number;
}

export type Law = ExchangeLaw | ContinuityLaw;
