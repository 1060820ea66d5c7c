// Loaded only when the tab shows a plot.
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Survey } from '../../core/survey.js';
import type { Range } from './chunks.js';

const HEIGHT = 240;

export interface ChartActions {
  onZoom: (range: Range | undefined) => void;
  onPick: (index: number) => void;
}

/** A flat or nearly flat curve still needs an axis with room between its ticks. */
function padded(_: uPlot, low: number | null, high: number | null): Range {
  if (low === null || high === null) return [0, 1];
  const margin = Math.max((high - low) * 0.06, Math.abs(high) * 1e-9, 1e-300);
  return low === high ? [low - (Math.abs(low) || 1), high + (Math.abs(low) || 1)] : [low - margin, high + margin];
}

/** uPlot's own ticks stop at about 1e32, and misread floats go far beyond. */
function ticks(_: uPlot, __: number, low: number, high: number): number[] {
  const rough = (high - low) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: 6 }, (_, index) => (Math.ceil(low / step) + index) * step).filter((tick) => tick <= high);
}

function label(tick: number): string {
  const rounded = Number(tick.toPrecision(11));
  return Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

/** Draws into `box` until the function that it gives back is called. */
export function drawChart(
  box: HTMLElement,
  { indices, numbers }: Survey,
  { onZoom, onPick }: ChartActions,
): () => void {
  // A canvas knows no CSS variables, so the colours are those that the box has at each drawing.
  const colour = (property: 'color' | 'borderTopColor' | 'outlineColor') => (): string =>
    getComputedStyle(box)[property];
  const axis = {
    stroke: colour('color'),
    grid: { stroke: colour('borderTopColor'), width: 1 },
    ticks: { show: false },
  };
  const chart = new uPlot(
    {
      width: box.clientWidth,
      height: HEIGHT,
      legend: { show: false },
      scales: { x: { time: false }, y: { range: padded } },
      series: [{}, { stroke: colour('outlineColor'), width: 1.5 }],
      axes: [
        {
          ...axis,
          size: 28,
          space: 80,
          incrs: [1, 2, 5]
            .flatMap((digit) => [0, 1, 2, 3, 4, 5, 6, 7].map((tens) => digit * 10 ** tens))
            .sort((left, right) => left - right),
        },
        {
          ...axis,
          size: 76,
          incrs: (_, __, low, high) => [(high - low) / 4],
          splits: ticks,
          values: (_, all) => all.map(label),
        },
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
    [indices, numbers],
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
