"use strict";
(() => {
  /** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
  const all = (root, selector) => [...root.querySelectorAll(selector)];

  /**
   * Shows one step at a time, with the tables filled as far as that step.
   * @param {HTMLElement} working
   * @returns {(move: string) => void}
   */
  function walkthrough(working) {
    const nav = working.querySelector("nav");
    const output = nav.querySelector("output");
    const steps = all(working, ":scope > .step");
    const blocks = all(working, ":scope > :not(h2, nav)");
    const ending = all(working.parentElement, ":scope > .answer, :scope > .check");
    const written = (/** @type {number} */ at) => (at < 0 ? 0 : Number(steps[at].dataset.cells));
    const stepBefore = (/** @type {HTMLElement} */ block) =>
      steps.findLastIndex((step) => step === block || step.compareDocumentPosition(block) & Node.DOCUMENT_POSITION_FOLLOWING);
    /** The step that is shown, or -1 for the whole solution. */
    let current = -1;

    /** @type {(block: HTMLElement) => boolean} */
    function belongs(block) {
      const before = stepBefore(block);
      if (block.matches(".scheme")) {
        const isLast = !all(working, ":scope > .scheme").some((other) => stepBefore(other) > before);
        return Number(block.dataset.since) <= written(current) && (before >= current || isLast);
      }
      if (block.matches(".part")) return block === all(working, ":scope > .part").findLast((part) => stepBefore(part) < current);
      return Math.max(before, 0) === current;
    }

    function show() {
      const walking = current >= 0;
      const finished = current === steps.length - 1;
      working.classList.toggle("walking", walking);
      for (const block of blocks) block.classList.toggle("away", walking && !belongs(block));
      for (const section of ending) section.classList.toggle("away", walking && !finished);
      all(working, ":scope > .scheme:not(.away)").forEach((scheme, at) => scheme.classList.toggle("beside", at === 0));
      for (const row of all(working, ".scheme tbody tr")) {
        const isAhead = (/** @type {HTMLElement} */ cell) => walking && Number(cell.dataset.cell) >= written(current);
        const rowAhead = all(row, "[data-cell]").every(isAhead) && row.querySelector("[data-cell]") !== null;
        for (const cell of all(row, "td")) {
          const ahead = rowAhead || isAhead(cell);
          cell.classList.toggle("ahead", ahead);
          cell.classList.toggle("fresh", current > 0 && !ahead && Number(cell.dataset.cell) >= written(current - 1));
        }
      }
      const position = output.dataset.position.replace("{step}", current + 1).replace("{steps}", steps.length);
      output.textContent = walking ? position : output.dataset.hint;
      const disabled = { back: !walking, next: finished, whole: !walking };
      for (const button of all(nav, "button")) button.setAttribute("aria-disabled", disabled[button.dataset.go]);
    }

    /** @type {(move: string) => void} */
    function go(move) {
      current = { back: Math.max(current - 1, -1), next: Math.min(current + 1, steps.length - 1), whole: -1 }[move];
      show();
      working.scrollIntoView();
    }

    nav.hidden = steps.length === 0;
    for (const button of all(nav, "button")) button.addEventListener("click", () => go(button.dataset.go));
    show();
    return go;
  }

  const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true, role: "status" });
  document.body.append(tip);

  /**
   * Shows the formula of the cell at `target`, and lights the cells that it reads.
   * @param {EventTarget | null} target
   */
  function explain(target) {
    for (const cell of all(document, "td.lit, td.source")) cell.classList.remove("lit", "source");
    const cell = target?.closest?.("td[data-cell]:not(.ahead)");
    const article = cell?.closest("article");
    const chain = article?.querySelector(`[data-formula="${cell.dataset.cell}"]`);
    tip.hidden = !chain;
    if (!chain) return;
    tip.innerHTML = chain.innerHTML;
    cell.classList.add("lit");
    for (const source of chain.dataset.from.split(" ").filter(Boolean)) {
      for (const other of all(article, `td[data-cell="${source}"]`)) other.classList.add("source");
    }
  }

  for (const cell of all(document, ".working td[data-cell]")) cell.tabIndex = 0;
  document.addEventListener("mouseover", (event) => explain(event.target));
  document.addEventListener("focusin", (event) => explain(event.target));
  document.addEventListener("focusout", () => explain(null));

  const walks = all(document, ".working").map((working) => ({ article: working.parentElement, go: walkthrough(working) }));
  document.addEventListener("keydown", (event) => {
    const move = { ArrowRight: "next", ArrowLeft: "back", Escape: "whole" }[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey || event.target.matches("input, textarea, select")) return;
    const focused = walks.find((walk) => walk.article.contains(document.activeElement));
    const walk = focused ?? walks.find((walk) => walk.article.getBoundingClientRect().bottom > innerHeight / 3);
    walk?.go(move);
    if (walk) event.preventDefault();
  });
})();
