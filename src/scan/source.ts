// What a scan reads, and what it asks of the runtime. Node's are in node/, and the playground has a page's.

import type { Scope } from "../core/scope.js";
import type { Input, InputSettings } from "../inputs/recognize.js";
import type { SymbolText, TextInput } from "../inputs/text/text-input.js";
import type { Scheduler, Threading } from "./threads/scheduler.js";

export interface OpenSettings extends InputSettings {
  /** Told how many of the source's own bytes have been read, before any unpacking. */
  onRead?(bytes: number): void;
  /** Tests shrink these. */
  readingJobBytes?: number;
  groupResidues?: number;
}

export interface Source {
  name: string;
  /** As it is stored, or NaN for a pipe. Throws if it cannot be read, before work is spent on other sources. */
  size(): number;
  open(settings: OpenSettings, scheduler: Scheduler): Promise<Input>;
  /** Only the records in scope, if an index says where they are. */
  narrowed?(scope: Scope, warn: (message: string) => void): Source | undefined;
}

export interface Runtime extends Threading {
  readText(input: TextInput, warn: (message: string) => void): Promise<SymbolText>;
}
