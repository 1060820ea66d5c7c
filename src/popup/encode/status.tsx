import type { VNode } from 'preact';
import type { EncodeStatus } from '../../core/formats/format.js';

const STATUSES = {
  exact: ['Exact', 'sure'],
  rounded: ['Rounded', 'likely'],
  overflow: ['Overflow', 'unsure'],
  underflow: ['Underflow', 'unsure'],
};

export const Status = ({ status }: { status: EncodeStatus }): VNode => (
  <b class={`badge ${STATUSES[status][1]}`}>{STATUSES[status][0]}</b>
);
