import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Heading, PartView, Row, SheetView, Spot } from '../../messages/parts-view.js';
import type { Query } from '../../messages/requests.js';
import { isSameSpot, type Picking } from '../decode/picking.js';
import { useSession } from '../session.js';
import { useReply } from '../use-reply.js';
import { type CellProps, NameCell, ScaleCell, TypeCell, UnitCell, ValueBox } from './cells.js';
import type { Editing } from './editing.js';
import { isRecords, rowOf, spotAfter, spotAt, tintOf } from './spots.js';
import { ROW_HEIGHT, useRowWindow } from './use-window.js';

const HEADING_HEIGHT = { list: 22, records: 36 };
/** Rows are fetched in pages, so that most scrolling needs no message. */
const PAGE = 64;
const TAGS: Partial<Record<PartView['standing'], string>> = { likely: 'likely', unsure: 'unsure' };
const FIELD_HEADINGS = ['Name', 'Type', 'Scale', 'Doubt', 'Value', 'Unit'].map((heading) => ({ heading }));
const BYTES = /^[\dA-F]{2}(?: [\dA-F]{2})*(?: …)?$/;

interface Props {
  query: Query;
  sheet: SheetView;
  /** Its place among the sheets. */
  number: number;
  parts: PartView[];
  picking: Picking;
  editing: Editing;
  visibleRows: number;
}

/** Says that a number is in doubt. */
const tagOf = ({ standing, choice }: PartView): VNode | false =>
  Boolean(choice && TAGS[standing]) && <span class={`tag ${standing}`}>{TAGS[standing]}</span>;

/** Only the rows in sight exist. The arrow and page keys choose a value, Enter edits it, and Tab goes through its field. */
export function ValueTable({ query, sheet, number, parts, picking, editing, visibleRows }: Props): VNode {
  const { hex } = useSession();
  const { title, columns, rowCount, firstRows } = sheet;
  const { spot, lit, pick, light } = picking;
  const scroller = useRef<HTMLDivElement>(null);
  const chosenId = useId();
  const look = isRecords(sheet) ? 'records' : 'list';
  const shown = Math.min(rowCount, visibleRows);
  const height = HEADING_HEIGHT[look] + shown * ROW_HEIGHT;
  const focus = rowOf(sheet, spot);
  const { first, travel, onScroll, reveal } = useRowWindow(scroller, rowCount, shown, focus);
  const from = Math.max(0, (Math.floor(first / PAGE) - 1) * PAGE);
  const isFetched = first + shown > firstRows.length;
  const { reply = [], request } = useReply(
    'rows',
    isFetched ? { query, sheet: number, from, to: from + 3 * PAGE } : undefined,
  );
  const rows = Array.from(
    { length: shown },
    (_, place): Row | undefined => firstRows[first + place] ?? reply[first + place - (request?.from ?? 0)],
  );
  const headings: Heading[] = look === 'list' ? [columns[0], ...FIELD_HEADINGS] : columns;

  // Wide records get a scroll bar, which must not cover the last row.
  const [barHeight, setBarHeight] = useState(0);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (look === 'list' || !box) return;
    setBarHeight(box.offsetHeight - box.clientHeight - 2 * box.clientTop);
    const cell = box.querySelector<HTMLElement>('td[aria-selected=true]');
    if (
      cell &&
      (cell.offsetLeft < box.scrollLeft || cell.offsetLeft + cell.offsetWidth > box.scrollLeft + box.clientWidth)
    )
      box.scrollLeft = cell.offsetLeft - box.clientWidth / 2;
  }, [sheet, spot?.part]);

  const [edited, setEdited] = useState<Spot>();
  const edit = (to: Spot | undefined): void => setEdited(to && parts[to.part].choice ? to : undefined);

  function valueAt(to: Spot | undefined, text = ''): VNode | string {
    const choice = to && parts[to.part].choice;
    if (!to || !choice || !isSameSpot(to, edited)) return textOf(text, to?.part);
    const close = (byKey: boolean): void => {
      setEdited(undefined);
      if (byKey) scroller.current?.querySelector('table')?.focus({ preventScroll: true });
    };
    return (
      <ValueBox
        value={text}
        onEnter={(value) => editing.rewrite({ value }, { ...choice, index: to.member })}
        onClose={close}
      />
    );
  }

  function cellOf({ cells: [at], offset = 0 }: Row, own: Spot): CellProps {
    const part = parts[own.part];
    const isTabStop = isSameSpot(own, spot) || rowCount <= shown;
    return { part, place: { run: part.run, offset }, where: `at ${at}`, editing, isTabStop };
  }

  function listCells(row: Row, own: Spot): VNode {
    const [at, name, type, value] = row.cells;
    const cell = cellOf(row, own);
    const { part } = cell;
    return (
      <>
        <td data-is="place">
          <i class={`swatch ${tintOf([sheet], parts, own)}`} />
          {at}
        </td>
        <td data-is="name">
          <NameCell {...cell} shown={name} />
        </td>
        <td data-is="type">
          <TypeCell {...cell} shown={type} />
        </td>
        <td data-is="scale">
          <ScaleCell {...cell} />
        </td>
        <td data-is="doubt">{tagOf(part)}</td>
        <td data-is="value" title={part.choice && 'Double-click to change'} onDblClick={() => edit(own)}>
          {valueAt(own, value)}
        </td>
        <td data-is="unit">
          <UnitCell {...cell} />
        </td>
      </>
    );
  }

  function recordCells({ cells }: Row, member: number): VNode[] {
    return columns.map(({ heading, part }, at) => {
      const own = part !== undefined && member < parts[part].count ? { part, member } : undefined;
      return (
        <td
          key={at}
          data-is={part === undefined ? heading.toLowerCase() : 'value'}
          {...linked(own)}
          onDblClick={() => edit(own)}
        >
          {valueAt(own, cells[at])}
        </td>
      );
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    if (event.key === 'Enter' || event.key === 'F2') {
      event.preventDefault();
      reveal(focus);
      edit(spot);
    }
    const next = spotAfter(event.key, sheet, parts, spot, shown);
    if (!next) return;
    event.preventDefault();
    pick(next);
    // The key may lead to the row that is chosen already, which the wheel has taken out of sight.
    reveal(rowOf(sheet, next));
  }

  const linked = (to: Spot | undefined): object =>
    to
      ? {
          'aria-selected': isSameSpot(to, spot),
          id: isSameSpot(to, spot) ? chosenId : undefined,
          class: `${isSameSpot(to, lit) ? 'is-lit' : ''} ${parts[to.part].choice ? '' : 'is-other'}`,
          onClick: () => isSameSpot(to, spot) || pick(to),
          onFocusIn: () => isSameSpot(to, spot) || pick(to),
          onPointerEnter: () => light(to),
        }
      : {};
  const textOf = (text = '', part?: number): string =>
    part !== undefined && !parts[part].choice && parts[part].field.role !== 'text' && BYTES.test(text)
      ? hex(text)
      : text;

  // A narrow list has no room for types and scales, and shows those of the chosen row below itself.
  const chosen = look === 'list' && focus !== undefined ? rows[focus - first] : undefined;
  const chosenCell = chosen && spot && cellOf(chosen, spot);

  return (
    <>
      <div
        ref={scroller}
        class={`value-table ${look}`}
        style={{ height: `${height + barHeight}px` }}
        onScroll={onScroll}
      >
        <div style={{ height: `${height + travel}px` }}>
          <table
            // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: a grid is a table whose rows can be chosen
            role="grid"
            aria-label={title}
            aria-rowcount={rowCount + 1}
            aria-activedescendant={
              focus !== undefined && focus >= first && focus < first + shown ? chosenId : undefined
            }
            tabIndex={0}
            onKeyDown={onKeyDown}
            onPointerLeave={() => light(undefined)}
          >
            <thead>
              <tr aria-rowindex={1}>
                {headings.map(({ heading, part, kind }, at) => (
                  <th
                    key={at}
                    data-is={part === undefined ? heading.toLowerCase() : 'value'}
                    onClick={() =>
                      part === undefined || pick({ part, member: Math.min(focus ?? first, parts[part].count - 1) })
                    }
                  >
                    {part !== undefined && <i class={`swatch ${tintOf([sheet], parts, { part, member: 0 })}`} />}
                    {look === 'list' && heading === 'Doubt' ? <span class="unseen">{heading}</span> : heading}{' '}
                    {part !== undefined && tagOf(parts[part])}
                    {kind && <small>{kind}</small>}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, place) => {
                const index = first + place;
                const own = look === 'list' ? spotAt(sheet, parts, index) : undefined;
                return (
                  <tr key={place} aria-rowindex={index + 2} {...linked(own)}>
                    {!row ? <td colSpan={headings.length} /> : own ? listCells(row, own) : recordCells(row, index)}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      </div>
      {chosenCell && (
        <div class="column-editor of-row">
          <span class="muted">This row</span>
          <TypeCell {...chosenCell} shown={chosen.cells[2]} />
          <ScaleCell {...chosenCell} />
        </div>
      )}
    </>
  );
}
