/** What one drawing of the chart needs: the plan, the scale, and the stretch of pixels that is worth drawing. */
export class Frame {
  /**
   * @param {PlanView} view
   * @param {import('./timeline.js').Timeline} timeline
   * @param {number} zoom Pixels to a chart hour.
   * @param {number} left
   * @param {number} right
   * @param {number} [origin] The pixel that is drawn at 0.
   */
  constructor(view, timeline, zoom, left, right, origin = 0) {
    this.view = view;
    this.timeline = timeline;
    this.zoom = zoom;
    this.left = left;
    this.right = right;
    this.origin = origin;
    this.from = timeline.toInstant(left / zoom);
    this.until = timeline.toInstant(right / zoom);
  }

  /** @param {number} instant */
  x(instant) {
    return Math.round(this.timeline.toHours(instant) * this.zoom - this.origin);
  }

  /** Where non-working time is shrunk, Friday night would look like Monday morning. @param {number} due */
  dueX(due) {
    const pause = this.timeline.isShrunk ? this.timeline.breaks.find(span => span.from < due && due < span.until) : undefined;
    return this.x(pause?.from ?? due);
  }

  /** @param {Span} span */
  touches(span) {
    return span.until >= this.from && span.from <= this.until;
  }

  /** @param {Span} span */
  width(span) {
    return this.x(span.until) - this.x(span.from);
  }

  /** The style that puts an element over a span. @param {Span} span @param {number} [leastWidth] */
  place(span, leastWidth = 0) {
    return { left: this.x(span.from), width: Math.max(leastWidth, this.width(span)) };
  }
}
