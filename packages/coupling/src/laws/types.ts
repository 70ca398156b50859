/** One of the fields on an interface: those of the first port, then those that only the second has. */
export interface InterfaceField {
  /** Empty if the ports do not name their values. */
  readonly name: string;
  /** Where its components begin among the values at a point. */
  readonly offset: number;
  readonly components: number;
  /**
   * True for every named field but `velocity`. Only a scalar's differences count: it has no part in energies, and its
   * averaging is never `geometric`, which would turn a change of μ into a flux in proportion to 290 K.
   */
  readonly scalar: boolean;
  /** Which sides have it. On a side that has not, its value is 0 and its flux is dropped. */
  readonly sides: readonly [boolean, boolean];
}

/** Where and when a law is evaluated. x and y are 0 on ports that give no points. */
export interface LawPoint {
  readonly x: number;
  readonly y: number;
  readonly time: number;
  readonly fields: readonly InterfaceField[];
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
  /** Its settings. A checkpoint resumes only a run with the same. */
  readonly options?: object;
  /** μ ≥ 0, from the components of the first side (a) and the second (b) at one point. The arguments are reused. */
  conductance(a: Float64Array, b: Float64Array, at: LawPoint): PointValue;
  /** What the first and the second side receive on top of that. Data passing takes it explicitly. */
  source?(a: Float64Array, b: Float64Array, at: LawPoint): readonly [PointValue, PointValue];
  /** Called before a run, to throw an InputError if the interface lacks a field that the law needs. */
  check?(fields: readonly InterfaceField[]): void;
  /** `geometric` by default. */
  readonly averaging?: Averaging;
}

/** Equal values and opposite fluxes. */
export interface ContinuityLaw {
  readonly type: 'continuity';
  readonly options?: object;
  readonly alpha?: number;
}

/** Each side is handed the other's field, and no flux. */
export interface WholeFieldLaw {
  readonly type: 'whole-field';
  readonly options?: object;
}

export type Law = ExchangeLaw | ContinuityLaw | WholeFieldLaw;
