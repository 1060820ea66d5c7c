/** Whether a person would take a value of this size for a measurement or a setting: from 0.00006 to 16 million. */
export const isEveryday = (value: number): boolean => Math.abs(value) > 2 ** -14 && Math.abs(value) < 2 ** 24;
