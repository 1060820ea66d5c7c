import type { Certainty } from '../core/answer/confidence.js';
import type { Choice } from '../core/decode/choice.js';
import type { Field } from '../core/model/field.js';
import type { Span } from '../core/scan/run.js';

/** Fewer values have no shape worth drawing. */
export const FEWEST_PLOTTED = 12;

/** Of a field, a unit or a layout, in characters. */
export const LONGEST_NAME = 100;

/** One value: which part, and which of its members. */
export interface Spot {
  part: number;
  member: number;
}

/** Where a member's bytes are written. */
export interface Mark extends Span, Spot {}

export interface PartView {
  field: Field;
  /** `set` is by the user, and `stated` by a frame. */
  standing: Certainty | 'set' | 'stated' | 'unknown';
  count: number;
  /** Its run among those of the scan, and where its first member is there. */
  run: number;
  first: number;
  /** Only a number has one. */
  choice?: Choice;
}

export interface Heading {
  heading: string;
  /** In a table of records: the part that the column is, and its format. */
  part?: number;
  kind?: string;
}

/** In a list, a row is a member of `part`. In a table it is one record. */
export interface Row {
  /** Of a list: where it is, its name, its type and its value. */
  cells: string[];
  part?: number;
  /** Of a list: the offset of its first byte in the run. */
  offset?: number;
}

/** A list of values, or a table of records. */
export interface SheetView {
  title: string;
  columns: Heading[];
  rowCount: number;
  /** For each of its parts: its number, the row of its first member, and the rows from one member to the next. */
  rowsOf: [part: number, first: number, step: number][];
  /** Enough to draw it without asking. */
  firstRows: Row[];
}

export interface RecordView {
  struct: string;
  unsaid?: string;
  /** The name under which it is saved. */
  name?: string;
  /** A name made of its fields' names. */
  suggested: string;
}
