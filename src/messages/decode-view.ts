import type { Confidence } from '../core/answer/confidence.js';
import type { Choice } from '../core/decode/choice.js';
import type { Inspection } from '../core/explain/inspect.js';
import type { PlacedLayout } from '../core/layouts/placed.js';
import type { OrderChoice } from './encode-view.js';
import type { Mark, PartView, SheetView, Spot } from './parts-view.js';
import type { Place } from './requests.js';

/** Another reading that the user can pick. */
export interface Alternative {
  choice: Choice;
  name: string;
  value: string;
  bytes?: string;
  isCurrent: boolean;
  /** The first values of several, null where one is not finite. */
  curve?: (number | null)[];
}

export interface OrderRow extends Alternative {
  letters: string;
  /** Most significant first, if this is the order. */
  bytes: string;
}

export interface ReadingView {
  choice: Choice;
  value: string;
  name: string[];
  /** As they stand in the text. */
  bytes: string;
  verdict: Confidence | 'chosen' | 'saved';
  /** What stands beside the verdict: the doubt, or else the best reason. */
  why: string;
  reasons: string[];
  inspection: Inspection;
  /** What turns the number that the bits hold into the value: "× 0.1 − 40", or nothing. */
  scaling: string;
  orders: OrderRow[];
  /** Four or eight bytes that are taken for no float still show what they would be as one. */
  asFloat?: { value: string; name: string; inspection: Inspection; orders: OrderRow[] };
  /** Every order of the format, to fix or to copy in. */
  orderChoices: OrderChoice[];
  /** A close second, or the best reading where the user has picked another. */
  rival?: Alternative;
  /** Bytes elsewhere in the text that are not among the parts. */
  runs: Alternative[];
  scans: Pick<Alternative, 'choice' | 'name' | 'isCurrent'>[];
  /** The bytes are registers, or a Modbus frame. */
  isModbus: boolean;
  frame?: { name: string; parts: { label: string; bytes: string; isData: boolean }[] };
}

/** What the user has clicked or dragged over in the text. `label` counts the bytes within their record. */
export interface Located {
  spot: Spot;
  bytes?: { place: Place; size: number; label: string };
}

export interface DecodeView {
  reading?: ReadingView;
  account?: {
    parts: PartView[];
    sheets: SheetView[];
    hasSeveral: boolean;
    /** Of all the values together, and why. */
    verdict: ReadingView['verdict'];
    why?: string;
    /** Where the reading is among the parts. */
    spot: Spot;
    /** The layouts that keep these parts, where they are arranged around a reading that the user has picked. */
    adopted?: PlacedLayout[];
  };
  marks?: Mark[];
  /** A file's bytes as text. Marks count from the start of all of it. */
  hexView?: { from: number; text: string };
  /** The layouts in use: the query's, or saved ones that fit. */
  layouts?: PlacedLayout[];
  /** Saved layouts that fit and are not in use. */
  offers?: PlacedLayout[];
  notes: string[];
  /** The notes that stand beside the answer. */
  warnings?: string[];
  hintInText?: string;
  hintFault?: string;
  /** The text is a table of examples with a rule, and was not read as bytes; or it only looks like one. */
  table?: 'solved' | 'possible';
  /** Nothing was read, since the text looks like something else. It can be read on request, in this format. */
  onRequest?: string;
  /** The text can be encoded. */
  isNumber?: boolean;
}
