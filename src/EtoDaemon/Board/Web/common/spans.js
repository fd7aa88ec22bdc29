// Sets of time. Unless a function says otherwise, its spans are in order and do not overlap.

/** @param {{ from: string, until: string }[]} [periods] As the plan gives them. */
export const spansOf = (periods = []) => unite(periods.map(({ from, until }) => ({ from: Date.parse(from), until: Date.parse(until) })));

/** @param {Span[]} spans In any order, and they may overlap. @returns {Span[]} */
export function unite(spans) {
  /** @type {Span[]} */
  const united = [];
  for (const { from, until } of [...spans].sort((a, b) => a.from - b.from)) {
    const last = united.at(-1);
    if (last && from <= last.until) {
      last.until = Math.max(last.until, until);
    } else if (from < until) {
      united.push({ from, until });
    }
  }
  return united;
}

/** @param {Span[]} spans @param {Span} bounds @returns {Span[]} */
export function within(spans, bounds) {
  let [first, last] = [0, spans.length];
  while (first < last) {
    const middle = (first + last) >> 1;
    [first, last] = spans[middle].until <= bounds.from ? [middle + 1, last] : [first, middle];
  }
  const cut = [];
  for (let index = first; index < spans.length && spans[index].from < bounds.until && bounds.from < bounds.until; index++) {
    cut.push({ from: Math.max(spans[index].from, bounds.from), until: Math.min(spans[index].until, bounds.until) });
  }
  return cut;
}

/** @param {Span[]} a @param {Span[]} b */
export const intersect = (a, b) => a.flatMap(span => within(b, span));

/** @param {Span[]} spans @param {Span[]} taken */
export function subtract(spans, taken) {
  return spans.flatMap((span) => {
    const holes = within(taken, span);
    return [...holes, { from: span.until }]
      .map((hole, index) => ({ from: holes[index - 1]?.until ?? span.from, until: hole.from }))
      .filter(({ from, until }) => from < until);
  });
}

/** The span that an instant lies in. @param {Span[]} spans @param {number} instant */
export const spanAt = (spans, instant) => spans.find(({ from, until }) => from <= instant && instant < until);
