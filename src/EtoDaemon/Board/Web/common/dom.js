/**
 * Builds an element. Strings become text nodes and styles go through the CSSOM, so nothing is ever parsed as markup.
 * @param {string} selector A tag and its classes, such as `p.note.late`.
 * @param {Record<string, any> | null} [properties] Attributes, `on…` handlers and a `style` object. False and undefined are left out.
 * @param {...Child} children
 * @returns {HTMLElement}
 */
export function el(selector, properties, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (value === false || value === undefined) {
      continue;
    } else if (name === 'style') {
      Object.assign(element.style, value);
    } else if (name === 'class') {
      element.classList.add(...value.filter(Boolean));
    } else if (name.startsWith('on')) {
      Reflect.set(element, name, value);
    } else {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...nodes(children));
  return element;
}

/** @param {string} label @param {() => void} onclick @param {string} [look] Classes, such as `.primary`. */
export const button = (label, onclick, look = '') => el(`button${look}`, { type: 'button', 'data-key': label, onclick }, label);

/** A small shape that says what a colour says. @param {string} kind */
export const mark = kind => el(`i.mark.mark-${kind}`, { 'aria-hidden': 'true' });

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} pixels */
export const px = pixels => `${Math.round(pixels)}px`;

/**
 * Gives a parent new children, changing only what differs, so that focus, scroll and a click in progress survive a live update.
 * Elements with a `data-key` are matched by it. Of the handlers, only `onclick` is carried over.
 * @param {Element} parent
 * @param {...Child} children
 */
export function update(parent, ...children) {
  const wanted = nodes(children);
  const wantedKeys = new Set(wanted.map(keyOf));
  [...parent.childNodes].filter(old => keyOf(old) !== undefined && !wantedKeys.has(keyOf(old))).forEach(old => old.remove());
  let current = parent.firstChild;
  for (const node of wanted) {
    if (current?.nodeName === node.nodeName && keyOf(current) === keyOf(node)) {
      patch(current, node);
      current = current.nextSibling;
    } else {
      parent.insertBefore(node, current);
    }
  }
  while (current) {
    const next = current.nextSibling;
    current.remove();
    current = next;
  }
}

/** @param {Node} node */
const keyOf = node => (node instanceof HTMLElement ? node.dataset.key : undefined);

/** @param {Node} old @param {Node} fresh */
function patch(old, fresh) {
  if (!(old instanceof HTMLElement && fresh instanceof HTMLElement)) {
    if (old.nodeValue !== fresh.nodeValue) {
      old.nodeValue = fresh.nodeValue;
    }
    return;
  }
  old.getAttributeNames().filter(name => !fresh.hasAttribute(name)).forEach(name => old.removeAttribute(name));
  for (const { name, value } of fresh.attributes) {
    if (name === 'style') {
      old.style.cssText = value;
    } else if (old.getAttribute(name) !== value) {
      old.setAttribute(name, value);
    }
  }
  old.onclick = fresh.onclick;
  update(old, [...fresh.childNodes]);
}

/** @param {Child[]} children @returns {Node[]} */
function nodes(children) {
  return children.flatMap((child) => {
    if (Array.isArray(child)) {
      return nodes(child);
    }
    return child ? [typeof child === 'string' ? document.createTextNode(child) : child] : [];
  });
}
