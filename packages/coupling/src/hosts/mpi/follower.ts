import type { Worker } from 'node:worker_threads';
import { messageOf } from '@halocline/core';
import { startWorker } from '../remote.ts';
import type { Library } from './library.ts';
import { type Letter, Post, pulse } from './post.ts';

/** Seconds in which the last letter must leave. */
const parting = 10;

/**
 * The life of every rank but 0: it starts workers for rank 0 and passes their messages on, until the job ends.
 * No solver runs in this thread, so it can report a worker's death and stop one that never answers.
 */
export function follow(library: Library, command: string): Promise<never> {
  const workers = new Map<number, Worker>();
  const post = new Post(library, obey);

  function open(thread: number): void {
    const worker = startWorker();
    workers.set(thread, worker);
    const fail = (error: unknown): void => {
      const content = { code: (error as NodeJS.ErrnoException)?.code, message: messageOf(error) };
      post.send(0, { kind: 'error', thread, content });
    };
    worker.on('error', fail);
    worker.on('message', (content) => {
      try {
        post.send(0, { kind: 'message', thread, content });
      } catch (error) {
        fail(error);
      }
    });
    worker.on('exit', (content) => {
      workers.delete(thread);
      post.send(0, { kind: 'exit', thread, content });
    });
  }

  function end(): never {
    post.send(0, { kind: 'ended' });
    if (post.flush(parting)) library.finalize();
    else library.abort(1);
    process.exit(0);
  }

  function obey(letter: Letter): void {
    if (letter.kind === 'open') open(letter.thread);
    else if (letter.kind === 'message') workers.get(letter.thread)?.postMessage(letter.content);
    else if (letter.kind === 'terminate') workers.get(letter.thread)?.terminate();
    else if (letter.kind === 'end') end();
  }

  // A scheduler signals every rank, and rank 0 needs the others for its last checkpoint.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  setInterval(() => workers.size > 0 && post.send(0, { kind: 'alive' }), pulse);
  post.send(0, { kind: 'hello', command });
  post.listen();
  return new Promise(() => undefined);
}
