import { outermost } from '../writing/text.js';

const OPERATOR = / (<<|>>|&&|[=!]=|[*/&+|^<>-]) /;

const precedenceOf = (operator: string): number =>
  /^(?:[*/&]|<<|>>)$/.test(operator) ? 5 : /[+|^-]/.test(operator) ? 4 : operator === '&&' ? 2 : 3;

/** Splits at what stands outside all brackets. */
function split(text: string, separator: RegExp): string[] {
  let at = 0;
  return outermost(text)
    .split(separator)
    .map(({ length }, index) => {
      const padding = index % 2;
      at += length + 2 * padding;
      return text.slice(at - length - padding, at - padding);
    });
}

function spacedOperand(operand: string, depth: number): string {
  let result = '';
  let end = 0;
  for (const { 0: group, index } of outermost(operand).matchAll(/[([]_*[)\]]/g)) {
    const inner = operand.slice(index + 1, index + group.length - 1);
    const isCall = /\w/.test(operand[index - 1] ?? '');
    const list = split(inner.replaceAll(', ', ' , '), / (,) /).filter((_, place) => place % 2 === 0);
    const deeper = group[0] === '[' || list.length > 1 ? depth + 1 : isCall ? depth : Math.max(1, depth - 1);
    result += operand.slice(end, index + 1) + list.map((one) => spaced(one.replaceAll(' , ', ', '), deeper)).join(', ');
    end = index + group.length - 1;
  }
  return result + operand.slice(end);
}

/** Spaces an expression as gofmt does, which closes up an operation that stands within a larger one. */
export function spaced(expression: string, depth = 1): string {
  const tokens = split(expression, OPERATOR);
  const levels = [...new Set(tokens.filter((_, index) => index % 2).map(precedenceOf))];
  const closedFrom = depth > 1 || levels.includes(3) ? 4 : levels.length > 1 ? 5 : 6;
  return tokens
    .map((token, index) => {
      if (index % 2) return precedenceOf(token) >= closedFrom ? token : ` ${token} `;
      const tightest = Math.max(0, ...[tokens[index - 1], tokens[index + 1]].filter(Boolean).map(precedenceOf));
      return spacedOperand(token, depth + levels.filter((level) => level <= tightest).length);
    })
    .join('');
}
