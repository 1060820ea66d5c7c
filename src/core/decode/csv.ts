/** A spreadsheet takes a cell that starts with one of = + - @ for a formula, unless it is a number. */
function asData(cell: string): string {
  const text = /^\s*[=+\-@]/.test(cell) && !/^-[\d.]+(?:e[+-]\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Every table leaves the product through here. */
export const toCsv = (rows: string[][], separator = ','): string =>
  rows.map((cells) => `${cells.map(asData).join(separator)}\n`).join('');
