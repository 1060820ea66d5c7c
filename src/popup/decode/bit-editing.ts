// While bits are edited, nothing may move from under the pointer.
import { useLayoutEffect, useRef } from 'preact/hooks';

/** The value, or while it is held the one from before. */
export function useHeld<Value>(value: Value, isHeld: boolean): Value {
  const held = useRef(value);
  if (!isHeld || held.current === undefined) held.current = value;
  return held.current;
}

/** All that stands above the bits keeps its height. */
export function useStillness(isStill: boolean): void {
  useLayoutEffect(() => {
    const above = isStill ? [...document.querySelectorAll<HTMLElement>('.decode > :has(~ .bits)')] : [];
    const heights = above.map((element) => element.getBoundingClientRect().height);
    above.forEach(({ style }, index) => {
      Object.assign(style, { height: `${heights[index]}px`, overflowY: 'clip' });
    });
    return () => {
      for (const { style } of above) Object.assign(style, { height: '', overflowY: '' });
    };
  }, [isStill]);
}
