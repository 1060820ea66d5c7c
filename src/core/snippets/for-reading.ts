import type { Field } from '../model/field.js';
import type { Column } from '../search/column.js';
import type { Code } from './language.js';
import { planOfParts, planOfReading } from './plan/from-columns.js';
import { planOfField } from './plan/from-field.js';
import { requireLanguage } from './registry.js';

/** The code that reads one member of a reading out of the user's own bytes. */
export const codeForReading = (reading: Column, index: number, language: string): Code =>
  requireLanguage(language).write(planOfReading(reading, index));

/** The code that reads every part of one group, in each of its records. */
export const codeForParts = (parts: Column[], language: string): Code =>
  requireLanguage(language).write(planOfParts(parts));

/** The code that follows a solved rule. */
export const codeForField = (field: Field, sample: ArrayLike<number>, language: string): Code =>
  requireLanguage(language).write(planOfField(field, sample));
