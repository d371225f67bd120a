/**
 * The element that a template is known to hold.
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} within
 * @param {string} selector
 * @returns {T}
 */
export function one(within, selector) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`Nothing matches ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} within
 * @param {string} selector
 * @returns {T[]}
 */
export function all(within, selector) {
  return /** @type {T[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * Runs `actions[name]` when an element with `data-action="name"` is clicked.
 * @param {HTMLElement} within
 * @param {Record<string, (button: HTMLElement) => unknown>} actions
 */
export function onAction(within, actions) {
  within.addEventListener("click", ({ target }) => {
    const button = target instanceof Element && target.closest("[data-action]");
    if (button instanceof HTMLElement) actions[button.dataset.action ?? ""]?.(button);
  });
}

/**
 * Shows, of the elements with `data-<attribute>`, those that list `key`.
 * @param {ParentNode} within
 * @param {string} attribute
 * @param {string} key
 */
export function showOnly(within, attribute, key) {
  for (const element of all(within, `[data-${attribute}]`)) {
    element.hidden = !element.getAttribute(`data-${attribute}`)?.split(" ").includes(key);
  }
}

/**
 * A pasted table has no name, and is called by the element's `data-unnamed`.
 * @param {HTMLElement} element
 * @param {string | undefined} name undefined if there is no table
 */
export function showFileName(element, name) {
  element.textContent = name === "" ? (element.dataset.unnamed ?? "") : (name ?? "");
}

/** @param {ParentNode} within @param {string} name */
export function fromTemplate(within, name) {
  const template = /** @type {HTMLTemplateElement} */ (one(within, `template[data-name=${name}]`));
  return /** @type {DocumentFragment} */ (template.content.cloneNode(true));
}

/** Boxes that scroll sideways say so, and can be reached by keyboard. @param {ParentNode} within */
export function focusableScrolling(within) {
  // Measuring inside a closed fold, or between two changes, would lay the page out again.
  const boxes = all(within, ".scroll:not(details:not([open]) *)");
  const overflows = boxes.map((box) => box.scrollWidth > box.clientWidth);
  const cue = one(document, "main").dataset.scrollCue ?? "";
  boxes.forEach((box, at) => {
    if (overflows[at]) {
      box.tabIndex = 0;
      box.dataset.cue = cue;
    } else box.removeAttribute("tabindex");
  });
}
