/**
 * Runs in the browser, so it uses nothing from outside itself. Gives the text and the box of each element that a user
 * can see: drawn, not clipped by a scroller and not covered.
 *
 * `scroll` lets the page itself be scrolled to an element, but no box within it: 'peek' scrolls back, 'stay' does not.
 */
export function sight(elements, scroll) {
  function isClear(element, box) {
    const inset = Math.min(3, box.height / 2);
    const isTall = box.height > element.ownerDocument.defaultView.innerHeight / 2;
    // A tall box is read by scrolling, and need not be in sight all at once.
    return (isTall ? [box.top + box.height / 2] : [box.top + inset, box.bottom - inset]).every((y) => {
      // The bytes are marked behind a transparent text area.
      const [top] = element.ownerDocument
        .elementsFromPoint(box.left + box.width / 2, y)
        .filter((one) => one === element || one.id !== 'bytes');
      return element.contains(top ?? null);
    });
  }
  const boxesOf = (element) => [...element.getClientRects()].filter(({ width, height }) => width > 1 && height > 1);
  const clearBox = (element) => boxesOf(element).find((box) => isClear(element, box));

  function scrolledTo(element) {
    const { defaultView: view, scrollingElement: root } = element.ownerDocument;
    const main = element.closest('main');
    const page = main && view.getComputedStyle(main).overflowY === 'auto' ? main : root;
    const [{ top, height }] = boxesOf(element);
    const before = page.scrollTop;
    page.scrollTop += top + height / 2 - view.innerHeight / 2;
    const box = clearBox(element);
    if (scroll === 'peek' || !box) page.scrollTop = before;
    return box;
  }

  return elements.flatMap((element) => {
    if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true })) return [];
    const box = clearBox(element) ?? (scroll && boxesOf(element).length > 0 && scrolledTo(element));
    return box
      ? [{ text: element.textContent.replace(/\s+/g, ' ').trim(), value: element.value, ...box.toJSON() }]
      : [];
  });
}
