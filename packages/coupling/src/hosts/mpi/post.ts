import { deserialize, serialize } from 'node:v8';
import type { Library, Transfer } from './library.ts';

/** What ranks tell each other. Rank 0 numbers the threads that it opens on the others. */
export type Letter =
  | { readonly kind: 'hello'; readonly command: string }
  | { readonly kind: 'alive' | 'end' | 'ended' }
  | { readonly kind: 'open' | 'terminate'; readonly thread: number }
  | { readonly kind: 'message' | 'error' | 'exit'; readonly thread: number; readonly content: unknown };

/** Milliseconds between two signs of life from a rank. */
export const pulse = 200;

/** MPI cannot wake an event loop, so it is asked, after pauses of this share of the time since the last letter. */
const pauseShare = 1 / 32;
const longestPause = 10;
const largestLetter = 2 ** 31 - 1;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

function nap(milliseconds: number): void {
  Atomics.wait(sleeper, 0, 0, milliseconds);
}

/** Carries letters between ranks, in order, and never waits for another rank. They are cloned as for a worker. */
export class Post {
  readonly #library: Library;
  readonly #deliver: (letter: Letter, source: number) => void;
  #outgoing: Transfer[] = [];
  /** By source, so that a rank that dies in mid-letter holds up no other. */
  readonly #incoming = new Map<number, Transfer[]>();
  #lastLetter = 0;
  #cancel?: () => void;

  constructor(library: Library, deliver: (letter: Letter, source: number) => void) {
    this.#library = library;
    this.#deliver = deliver;
  }

  send(rank: number, letter: Letter): void {
    const bytes = serialize(letter);
    if (bytes.length > largestLetter) throw new Error('a mesh or a state of 2 GiB or more cannot cross between ranks.');
    this.#outgoing.push(this.#library.send(rank, bytes));
    if (letter.kind === 'alive') return;
    this.#lastLetter = performance.now();
    if (this.#cancel) this.listen();
  }

  /** Delivers letters from the event loop, and keeps the process alive, until `rest`. */
  listen(): void {
    this.#cancel?.();
    const pause = Math.min(pauseShare * (performance.now() - this.#lastLetter), longestPause);
    const turn = (): void => {
      // No timer is shorter than a millisecond.
      if (!this.#poll() && pause < 1) nap(pause);
      if (this.#cancel) this.listen();
    };
    if (pause < 1) {
      const immediate = setImmediate(turn);
      this.#cancel = (): void => clearImmediate(immediate);
    } else {
      const timer = setTimeout(turn, pause);
      this.#cancel = (): void => clearTimeout(timer);
    }
  }

  rest(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }

  /** For a process that is exiting: blocks until all is sent and `isReady`. False if that takes over `seconds`. */
  flush(seconds: number, isReady = (): boolean => true): boolean {
    for (const deadline = performance.now() + 1000 * seconds; performance.now() < deadline; nap(1)) {
      this.#poll();
      if (this.#outgoing.length === 0 && isReady()) return true;
    }
    return false;
  }

  /** Whether a letter has come. */
  #poll(): boolean {
    for (let next = this.#library.receive(); next; next = this.#library.receive()) {
      const queue = this.#incoming.get(next.source) ?? [];
      queue.push(next);
      this.#incoming.set(next.source, queue);
    }
    this.#outgoing = this.#outgoing.filter((transfer) => !transfer.isDone());
    const arrived: [Letter, number][] = [];
    for (const [source, queue] of this.#incoming) {
      for (; queue[0]?.isDone(); queue.shift()) arrived.push([deserialize(queue[0].bytes), source]);
      if (queue.length === 0) this.#incoming.delete(source);
    }
    // A long letter moves only while both ends keep asking.
    const isMoving = this.#incoming.size + this.#outgoing.length > 0;
    if (isMoving || arrived.some(([{ kind }]) => kind !== 'alive')) this.#lastLetter = performance.now();
    for (const [letter, source] of arrived) this.#deliver(letter, source);
    return arrived.length > 0;
  }
}
