import { InputError, messageOf } from '@halocline/core';
import { Command, CommanderError, type Option } from 'commander';
import { jsonFlag, setFlag, varyFlag, workersFlag } from './flags.ts';
import { print, type Terminal } from './terminal.ts';

type Action<Flags> = (file: string, flags: Flags, terminal: Terminal) => Promise<void>;

/** Each command's code loads only when it runs, so that `--help` and `--version` answer at once. */
function addCommands(program: Command, terminal: Terminal): void {
  const add = <Flags>(name: string, about: string, flags: Option[], load: () => Promise<Action<Flags>>): Command => {
    const command = program.command(name).description(about).argument('<CASE>', 'a case file, YAML or JSON');
    for (const flag of [...flags, setFlag(), jsonFlag()]) command.addOption(flag);
    return command.action(async (file: string, given: Flags) => (await load())(file, given, terminal));
  };
  add('run', 'run a case, and print its summary', [workersFlag()], async () => (await import('./commands/run.ts')).run);
  add('check', 'check a case, and show what would run', [], async () => (await import('./commands/check.ts')).check);
  add(
    'converge',
    'run a case at several values of one key, and print errors and observed orders',
    [varyFlag(), workersFlag()],
    async () => (await import('./commands/converge.ts')).study,
  ).option('--coupling', 'also iterate each level to convergence, and show the coupling error');
}

/** Tells the user what went wrong, and returns the exit status. */
function report(error: unknown, { err, signal }: Terminal): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (signal.aborted) print(err, 'interrupted');
  else if (error instanceof InputError) print(err, ...error.message.split('\n').map((line) => `error: ${line}`));
  else print(err, `error: ${messageOf(error)}`);
  if (process.env.HALOCLINE_DEBUG && error instanceof Error) print(err, String(error.stack));
  return error instanceof InputError ? 2 : 1;
}

/** Runs one command line. The status is 0 when done, 2 for bad input and 1 for a failed run. */
export async function execute(args: readonly string[], terminal: Terminal, version: string): Promise<number> {
  const program = new Command('halocline')
    .description('Couple solvers across interfaces, and raise their order from outside.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ writeOut: (text) => terminal.out.write(text), writeErr: (text) => terminal.err.write(text) });
  addCommands(program, terminal);
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    return report(error, terminal);
  }
}
