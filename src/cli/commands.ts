import { type Answer, answerTo } from '../core/answer/answer.js';
import { toCsv } from '../core/decode/csv.js';
import { toDecoding } from '../core/decode/decode.js';
import { noteTextsOf } from '../core/decode/notes.js';
import { requirePart } from '../core/decode/parts.js';
import { rowsWithHeadings, tablesOf } from '../core/decode/records-table.js';
import { firstSeriesOf } from '../core/decode/series.js';
import { rowsOfColumn } from '../core/decode/table.js';
import { valuesOf } from '../core/decode/values.js';
import { diagnose } from '../core/diagnose/diagnose.js';
import { nameOfReading } from '../core/explain/reading-words.js';
import { InputError } from '../core/input-error.js';
import { isNumber } from '../core/model/field.js';
import { LANGUAGES, requireLanguage } from '../core/snippets/registry.js';
import { type Command, type Flags, readCount } from './arguments.js';
import { chooseCode } from './code.js';
import { encodeCommand } from './encode.js';
import { readSource } from './input.js';
import { asJson, type Outcome, printable, reportDecoding, reportDiagnosis, reportParts } from './report.js';
import { solveCommand } from './solve.js';

async function answerInput(operands: string[], flags: Flags): Promise<{ answer: Answer; notes: string[] }> {
  const { expect, format, order, offset, stride, layout, file } = flags;
  const options = {
    expect,
    format,
    order,
    layout,
    offset: readCount(offset, 'offset'),
    stride: readCount(stride, 'stride'),
  };
  const source = await readSource(operands, file);
  const answer = answerTo(source, options);
  return { answer, notes: noteTextsOf(answer) };
}

/** Output that has no room for the doubt must not hide it. */
const doubtsOf = ({ confidence, readings: [best] }: Answer, notes: string[]): string[] =>
  confidence === 'sure' ? notes : [`Read as ${nameOfReading(best).join(', ')}: ${confidence}.`, ...notes];

export const COMMANDS: Record<Command, (operands: string[], flags: Flags) => Outcome | Promise<Outcome>> = {
  async decode(operands, flags) {
    const { answer, notes } = await answerInput(operands, flags);
    const { parts } = answer;
    const best = firstSeriesOf(answer);
    const part = flags.part === undefined ? undefined : requirePart(parts, readCount(flags.part, 'part') as number);
    const plain = (output: string): Outcome => ({
      found: true,
      output,
      remarks: best ? doubtsOf(answer, notes) : notes,
    });
    if (part && flags.csv && isNumber(part.field)) return plain(toCsv(rowsOfColumn(part, 0, part.count)));
    if (part) return plain(flags.json ? asJson(valuesOf(part)) : `${valuesOf(part).map(printable).join('\n')}\n`);
    if (flags.json) return { found: Boolean(best), output: asJson(toDecoding(answer)), remarks: [] };
    if (flags.table && parts.length > 0)
      return plain(
        tablesOf(parts)
          .map((table) => toCsv(rowsWithHeadings(table, 0, table.rowCount).map((cells) => cells.map(printable))))
          .join('\n'),
      );
    if (!best) return { found: false, output: reportParts(parts), remarks: notes };
    if (flags.csv) return plain(toCsv(rowsOfColumn(best, 0, best.count)));
    return { found: true, output: reportDecoding(answer, notes), remarks: [] };
  },

  encode: encodeCommand,

  solve: solveCommand,

  diagnose([got, ...expected], { json }) {
    if (expected.length === 0)
      throw new InputError('diagnose takes the value that you got and the one that you expected.');
    const diagnosis = diagnose(got, expected.join(' '));
    const found = diagnosis.causes.length > 0 || Boolean(diagnosis.distance);
    if (json) return { found, output: asJson(diagnosis), remarks: [] };
    return { found, output: found ? reportDiagnosis(diagnosis) : '', remarks: diagnosis.notes };
  },

  async code(operands, flags) {
    if (!flags.language) throw new InputError(`code needs --language: ${LANGUAGES.map(({ id }) => id).join(', ')}.`);
    const { id } = requireLanguage(flags.language);
    const { answer, notes } = await answerInput(operands, flags);
    const part =
      flags.part === undefined ? undefined : requirePart(answer.parts, readCount(flags.part, 'part') as number);
    const isWhole = Boolean(flags.all) || (flags.layout !== undefined && !part);
    const { code, limits } = chooseCode(answer, part, isWhole, id);
    if (!code) return { found: false, output: '', remarks: notes };
    const remarks = [...(answer.readings[0] ? doubtsOf(answer, notes) : notes), ...limits];
    return { found: true, output: flags.json ? asJson(code.program) : code.program, remarks };
  },
};
