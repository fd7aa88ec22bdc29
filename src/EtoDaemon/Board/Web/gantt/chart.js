import { classes, html, useLayoutEffect, useRef } from '../common/html.js';
import { say } from '../language/language.js';
import { describe } from './bars.js';
import { pressKey } from './keyboard.js';

/**
 * The element that the viewport draws into, and what a pointer or a key does there.
 * @param {{ gantt: import('./gantt.js').Gantt, openDetails: () => void, openSearch: () => void }} props
 */
export function Chart({ gantt, ...elsewhere }) {
  const { pinning } = gantt;
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => (element.current ? gantt.attach(element.current) : undefined), [gantt]);

  /** Wording every bar as it is drawn would slow scrolling. @param {MouseEvent} event */
  function giveTooltip(event) {
    const { task, bar } = gantt.under(event);
    if (task && bar) {
      bar.title = describe(gantt.view, task);
    }
  }

  /** @param {WheelEvent} event */
  function zoom(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      gantt.viewport.zoomBy(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 150), event.clientX);
    }
  }

  /** @type {import('../vendor/preact.js').JSX.DOMAttributes<HTMLElement>} */
  const handlers = {
    onMouseDown: event => gantt.press(event),
    onMouseOver: giveTooltip,
    onWheel: zoom,
    onKeyDown: event => pressKey(event, gantt, elsewhere),
    onPointerDown: event => pinning.grip(event),
    onPointerMove: event => pinning.drag(event),
    onPointerUp: () => pinning.drop() || pinning.cancel(),
    onPointerCancel: () => pinning.cancel(),
    onBlur: () => pinning.cancel(),
  };
  return html`
    <div ref=${element} class=${classes('gantt', gantt.shown().pin && 'editable')} tabindex="0" role="application"
      aria-label=${say('chart.label')} ...${handlers} />
    <div class="visually-hidden" role="status" id="announcer">${gantt.announcement.value}</div>`;
}
