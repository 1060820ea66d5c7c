import type { Plan } from './plan.js';

export interface Code {
  /** Complete, and ready to compile. */
  program: string;
  /** The decode function alone, with any function that it calls. */
  decoder: string;
}

export interface Language {
  id: string;
  name: string;
  write: (plan: Plan) => Code;
  /** The bytes as an array or literal. */
  literal: (bytes: number[]) => string;
}

/** Lines, and lists of lines, to join. Anything false is left out. */
export type Lines = string | false | undefined | Lines[];

const flatten = (parts: Lines): string[] => {
  if (Array.isArray(parts)) return parts.flatMap(flatten);
  return typeof parts === 'string' ? parts.split('\n') : [];
};

export const lines = (...parts: Lines[]): string => flatten(parts).join('\n');

export const indented = (parts: Lines, indent = '    '): string[] =>
  flatten(parts).map((line) => line && indent + line);

export const block = (head: string, body: Lines, indent?: string): string =>
  lines(`${head} {`, indented(body, indent), '}');

/** Top-level pieces with a blank line between them, and a line break at the end. */
export const paragraphs = (...parts: Lines[]): string =>
  `${parts
    .map((part) => lines(part))
    .filter(Boolean)
    .join('\n\n')}\n`;

/** The comment on a decoder: what it reads, and the trap that it avoids. */
export function trapComment(plan: Plan, marker: string, floatTrap: string): string {
  const { kind, signed, format, title } = plan;
  const rounding = format.precision > 53 ? ' The result is rounded to a double.' : '';
  const traps = {
    float: floatTrap,
    integer: signed
      ? "It is two's complement: read as unsigned, a negative value turns out huge."
      : 'It is unsigned: read as signed, a large value turns out negative.',
    fields: `No cast gives this format: the value must be built from its fields.${rounding}`,
  };
  return lines(`${marker} ${title}.`, `${marker} ${traps[kind]}`);
}
