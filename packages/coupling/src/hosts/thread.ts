import type { Participant } from '@halocline/core';
import type { Host, Hosted } from '../types.ts';

/** Keeps every participant in the caller's thread. */
export const inThread: Host = {
  join(participants: ReadonlyMap<string, Participant>): Hosted {
    const steppers = new Map([...participants].map(([name, participant]) => [name, participant.join()]));
    return {
      steppers,
      async close(): Promise<void> {
        await Promise.allSettled([...steppers.values()].map(async (joining) => (await joining).close()));
      },
    };
  },
};
