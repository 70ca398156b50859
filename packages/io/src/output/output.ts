import { basename, extname, resolve } from 'node:path';
import { checkKeys, messageOf } from '@halocline/core';
import type { Run, Summary, View, WindowReport } from '@halocline/coupling';
import { version } from '../installation.ts';
import { writeRunReport } from '../report/run.ts';
import { checkFolder, Folder } from './folder.ts';
import { checkRecording } from './instruments.ts';
import { files } from './names.ts';
import { type Reading, type Recorder, recorderFor } from './recorder.ts';
import { resolvedCase } from './resolved.ts';
import type { Ending, Output, OutputOptions } from './types.ts';

export function titleOf(path: string, { title, source }: OutputOptions): string {
  return title ?? (source ? basename(source.file, extname(source.file)) : basename(resolve(path)));
}

/** The command line interrupts a run with the number of the signal. */
function failureText(reason: unknown): string {
  const isInterrupt = typeof reason === 'number' || (reason instanceof Error && reason.name === 'AbortError');
  return isInterrupt ? 'it was interrupted.' : messageOf(reason);
}

/** It touches the folder only once the model and the recording have passed their checks. */
export class RunOutput implements Output {
  readonly replaces: boolean;
  report: string | undefined;
  readonly #path: string;
  readonly #options: OutputOptions;
  /** Read at once, since they may be among the results to replace. */
  readonly #attachments: ReadonlyMap<string, string | Uint8Array>;
  #recorder?: Recorder;
  #folder?: Folder;
  #write?: (reading: Reading) => void;
  #reached?: WindowReport;
  #isOver = false;

  constructor(path: string, options: OutputOptions) {
    checkKeys(options, ['every', 'probes', 'forces', 'overwrite', 'title', 'source']);
    checkRecording(options);
    this.replaces = checkFolder(path, options.overwrite);
    this.#path = path;
    this.#options = options;
    this.#attachments = options.source ? resolvedCase(options.source) : new Map();
  }

  readonly observer = async (report: WindowReport, view: View): Promise<void> => {
    if (report.index === 0 && this.#recorder) throw new Error('an output serves one run. Open another for the next.');
    this.#recorder ??= await recorderFor(this.#options, report, view);
    const reading = await this.#recorder.read(report, view);
    // A cancelled run ends without waiting for its observers.
    if (this.#isOver) return;
    this.#write ??= this.#open(this.#recorder);
    this.#write(reading);
    this.#reached = report;
  };

  #open(recorder: Recorder): (reading: Reading) => void {
    this.#folder = Folder.claim(this.#path, this.#options.overwrite);
    for (const [name, content] of this.#attachments) this.#folder.write(name, content);
    return recorder.open(this.#folder, titleOf(this.#path, this.#options));
  }

  async #close(ending: Omit<Ending, 'halocline'>): Promise<void> {
    this.#isOver = true;
    const folder = this.#folder;
    if (!folder) throw new Error('the output has seen nothing. Give the run observers: [output.observer].');
    try {
      folder.writeJson(files.summary, { halocline: version(), ...ending });
      this.report = await writeRunReport(folder);
    } finally {
      folder.close();
    }
  }

  async finish(run: Run): Promise<Summary> {
    const warnings: string[] = [];
    run.warnings$.subscribe((warning) => warnings.push(warning));
    const summary = await run.done.catch(async (reason: unknown) => {
      const ending = {
        failure: failureText(reason),
        time: this.#reached?.time,
        windows: this.#reached?.index,
        warnings,
      };
      // Why the run failed matters more than why, on a full disk say, it gets no report.
      await Promise.allSettled([this.#close(ending)]);
      throw reason;
    });
    await this.#close(summary);
    return summary;
  }
}
