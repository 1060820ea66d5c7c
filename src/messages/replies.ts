import type { Survey } from '../core/decode/survey.js';
import type { Diagnosis } from '../core/diagnose/diagnose.js';
import type { Written } from '../core/edit/rewrite.js';
import type { PlacedLayout } from '../core/layouts/placed.js';
import type { SavedLayout } from '../core/layouts/saved.js';
import type { ByteForm } from '../core/snippets/byte-forms.js';
import type { Code, Language } from '../core/snippets/language.js';
import type { Card, Marked, Theme } from './cards.js';
import type { Alternative, DecodeView, Located } from './decode-view.js';
import type { EncodeView, PackView, ProbeRow } from './encode-view.js';
import type { Opening } from './opening.js';
import type { RecordView, Row } from './parts-view.js';
import type { Draft, Input, Kind } from './requests.js';
import type { RuleView } from './rule-view.js';
import type { Result, Settings, StoredEntry } from './stored.js';

export type Entry = StoredEntry & { id: string };

export interface History {
  /** Pinned first, then newest first. */
  entries: Entry[];
  notices: string[];
}

export interface Replies {
  selectionCard: { card: Card; theme: Theme } | null;
  openCard: null;
  /** Null where marking was to start by itself, and may not. */
  startMarks: { theme: Theme } | null;
  /** Block by block. */
  findMarks: Marked[][];
  countMarks: null;
  markPage: null;
  open: Opening;
  keep: null;
  openTab: null;
  readFile: Input;
  decode: DecodeView;
  others: { ranked: Alternative[]; sameBytes: Alternative[] };
  /** `layouts` keep the other fields as they were shown. */
  rewrite: Written & { notes: string[]; layouts: PlacedLayout[] };
  languages: Pick<Language, 'id' | 'name' | 'group'>[];
  /** `limit` says what the code leaves out. */
  code: Code & { limit?: string };
  ruleCode: Code & { limit?: string };
  solve: RuleView;
  forumReply: string;
  locate: Located | null;
  rows: Row[];
  survey: Survey;
  export: string;
  record: RecordView;
  /** The examples as lines of hex, with the layout that their rules make. */
  ruleLayout: { text: string; layouts: PlacedLayout[] } | null;
  editField: Pick<Draft, 'layouts' | 'choice'>;
  byteForms: ByteForm[];
  encode: EncodeView | PackView;
  probe: ProbeRow[];
  diagnose: Diagnosis;
  decodeResult: Result | null;
  encodeResult: Result | null;
  remember: null;
  history: History;
  recall: Partial<Draft>;
  editEntry: null;
  forget: null;
  clearHistory: null;
  layouts: SavedLayout[];
  /** The layout to keep, the saved one that it replaces, and the layouts that read these bytes by it. */
  nameLayout: { layout: SavedLayout; replaces?: string; layouts: PlacedLayout[] };
  saveLayout: null;
  renameLayout: null;
  deleteLayout: null;
  exportLayouts: string;
  importLayouts: string;
  settings: Settings;
  changeSettings: null;
}

interface Fault {
  message: string;
  /** What an ambiguous input may have meant. */
  choices: string[];
}

/** `needsInput`: the worker no longer has the input that the query names. */
export type Envelope<Name extends Kind> = { reply: Replies[Name] } | { fault: Fault } | { needsInput: true };
