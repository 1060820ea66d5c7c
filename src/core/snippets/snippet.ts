import { InputError, requireOptions, requireText } from '../input-error.js';
import { quote } from '../wording.js';
import { C } from './c.js';
import { CPP } from './cpp.js';
import { CSHARP } from './csharp.js';
import { GO } from './go.js';
import { JAVA } from './java.js';
import { JAVASCRIPT } from './javascript.js';
import type { Code, Language } from './language.js';
import { planFor, type SnippetOptions } from './plan.js';
import { PYTHON } from './python.js';
import { RUST } from './rust.js';

export const LANGUAGES: Language[] = [JAVA, C, CPP, CSHARP, PYTHON, JAVASCRIPT, GO, RUST];

export function requireLanguage(id: string): Language {
  const wanted = requireText(id, 'The language').toLowerCase();
  const language = LANGUAGES.find((one) => one.id === wanted || one.name.toLowerCase() === wanted);
  if (language) return language;
  throw new InputError(`There is no code in ${quote(id)}. Use ${LANGUAGES.map((one) => one.id).join(', ')}.`);
}

export const writeCode = (options: SnippetOptions): Code =>
  requireLanguage(requireOptions(options).language).write(planFor(options));

/** A complete program that decodes these bytes and prints the value on its first line. */
export const snippet = (options: SnippetOptions): string => writeCode(options).program;
