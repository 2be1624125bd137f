// What an option is. The command, the library's checks, its messages and the report all read the same declarations.

import { grouped } from "../bytes/display.js";
import { UsageError } from "../bytes/errors.js";
import { checkChoice, checkNames, checkNumber, describe } from "../runs/options.js";

export interface Option<Value = unknown> {
  /** As the help shows it. Only the library has an option without one. */
  flag?: string;
  help?: string;
  choices?: readonly string[];
  /** From the command's text. A `UsageError` says what that must be. */
  parse?(text: string, earlier: Value | undefined): Value;
  /** From a program's value. Only the command has an option without it. */
  read?(name: string, value: unknown): Value;
  /** Back to the command's texts, where `String` does not give them. */
  typed?(value: Value): string[];
}

export type Declared = Record<string, Option>;
export type ValuesOf<Options> = { [Name in keyof Options]?: Options[Name] extends Option<infer Value> ? Value : never };

export const flagOf = ({ flag = "" }: Option): string => /--[a-z-]+/.exec(flag)?.[0] ?? "";

export const onOrOff = (flag: string, help: string): Option<boolean> => ({
  flag,
  help,
  read(name, value) {
    if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false, not ${describe(value)}`);
    return value;
  },
});

/** NaN unless it is digits, perhaps with a fraction. Commas may set off thousands, but "2,5" and "0,500" are no numbers. */
export const typedNumber = (text: string): number =>
  /^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/.test(text) ? Number(text.replaceAll(",", "")) : Number.NaN;

export const wholeNumber = (flag: string, help: string, least: number, most = Infinity): Option<number> => ({
  flag,
  help,
  parse(text) {
    const number = /^[\d,]+$/.test(text) ? typedNumber(text) : Number.NaN;
    if (Number.isSafeInteger(number) && number >= least && number <= most) return number;
    throw new UsageError(
      `It must be a whole number ${most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  },
  read: (name, value) => checkAtMost(name, checkNumber(name, value, least), most),
});

export const oneOf = <Choice extends string>(
  choices: readonly Choice[],
  flag?: string,
  help?: string,
): Option<Choice> => ({
  flag,
  help,
  choices,
  read(name, value) {
    checkChoice(name, value as string, choices);
    return value as Choice;
  },
});

export const onWarning: Option<(message: string) => void> = {
  read(name, value) {
    if (typeof value !== "function") throw new TypeError(`${name} must be a function, not ${describe(value)}`);
    return value as (message: string) => void;
  },
};

export function checkAtMost(name: string, value: number, most: number): number {
  if (value > most) throw new RangeError(`${name} must be at most ${grouped(most)}, not ${value}`);
  return value;
}

/** A program's options, checked. */
export function readValues<Options extends Declared>(given: object, declared: Options): ValuesOf<Options> {
  checkNames(
    given,
    Object.keys(declared).filter((name) => declared[name].read),
  );
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, declared[name].read?.(name, value)]),
  ) as ValuesOf<Options>;
}
