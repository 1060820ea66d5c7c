// Loaded only when the tab shows a plot.
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Survey } from '../../core/survey.js';
import type { Range } from './chunks.js';

const HEIGHT = 240;
const WHOLE_STEPS = Array.from({ length: 24 }, (_, index) => [1, 2, 5][index % 3] * 10 ** Math.floor(index / 3));

export interface ChartActions {
  onZoom: (range: Range | undefined) => void;
  onPick: (index: number) => void;
}

/** A flat or nearly flat curve still needs an axis with room between its ticks. */
function rangeOf({ minimum, maximum }: Survey): Range {
  const [low, high] = [minimum?.number ?? 0, maximum?.number ?? 0];
  const margin = low === high ? Math.abs(low) || 1 : Math.max((high - low) * 0.06, Math.abs(high) * 1e-9, 1e-300);
  return [low - margin, high + margin];
}

function ticksIn([low, high]: Range): number[] {
  const rough = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: 7 }, (_, index) => (Math.ceil(low / step) + index) * step).filter((tick) => tick <= high);
}

function label(tick: number): string {
  const rounded = Number(tick.toPrecision(11));
  return Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

/** Draws into `box` until the function that it gives back is called. */
export function drawChart(box: HTMLElement, survey: Survey, { onZoom, onPick }: ChartActions): () => void {
  // A canvas knows no CSS variables, so the colours are those that the box has at each drawing.
  const colour = (property: 'color' | 'borderTopColor' | 'outlineColor') => (): string =>
    getComputedStyle(box)[property];
  const axis = {
    stroke: colour('color'),
    grid: { stroke: colour('borderTopColor'), width: 1 },
    ticks: { show: false },
  };
  // uPlot's axes stop at about 1e17, and misread floats go far beyond, so it draws shares of the range.
  const { indices, numbers } = survey;
  const [low, high] = rangeOf(survey);
  const toShare = (number: number): number => (number - low) / (high - low);
  const ticks = ticksIn([low, high]);
  const chart = new uPlot(
    {
      width: box.clientWidth,
      height: HEIGHT,
      legend: { show: false },
      scales: { x: { time: false }, y: { range: [0, 1] } },
      series: [{}, { stroke: colour('outlineColor'), width: 1.5 }],
      axes: [
        { ...axis, size: 28, space: 80, incrs: WHOLE_STEPS },
        { ...axis, size: 76, splits: ticks.map(toShare), values: () => ticks.map(label) },
      ],
      cursor: { y: false, drag: { setScale: false } },
      hooks: {
        setSelect: [
          (plot) => {
            const { left, width } = plot.select;
            if (width > 3)
              onZoom([Math.floor(plot.posToVal(left, 'x')), Math.ceil(plot.posToVal(left + width, 'x')) + 1]);
          },
        ],
      },
    },
    [indices, numbers.map((number) => (number === null ? null : toShare(number)))],
    box,
  );
  chart.over.onclick = () => typeof chart.cursor.idx === 'number' && onPick(indices[chart.cursor.idx]);
  chart.over.ondblclick = () => onZoom(undefined);
  const resizing = new ResizeObserver(() => chart.setSize({ width: box.clientWidth, height: HEIGHT }));
  resizing.observe(box);
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  scheme.onchange = () => chart.redraw();
  return () => {
    scheme.onchange = null;
    resizing.disconnect();
    chart.destroy();
  };
}
