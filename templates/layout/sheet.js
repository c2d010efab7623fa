"use strict";
/**
 * The inputs of a worksheet, with a draft that the browser keeps under the name `draft`.
 * @param {string} stamp
 * @param {string} draft
 * @returns {{inputs: HTMLInputElement[], keep: () => boolean, answer: () => string}}
 */
function openSheet(stamp, draft) {
  /** @type {HTMLInputElement[]} */
  const inputs = [...document.querySelectorAll("td input")];

  /**
   * A browser may refuse storage, and the sheet must work all the same.
   * @param {() => void} use
   * @returns {boolean}
   */
  function stored(use) {
    try {
      use();
      return true;
    } catch {
      return false;
    }
  }

  /** @returns {string} The rows of the CSV worksheet: a tag, a label, and the entries. */
  function answer() {
    const quoted = (/** @type {string} */ text) => `"${text.replaceAll('"', '""')}"`;
    const rows = [...document.querySelectorAll("tr[data-tag]")].map((row) => {
      const entries = [...row.querySelectorAll("td")].map((cell) => cell.querySelector("input")?.value ?? "");
      return [row.dataset.tag, row.dataset.id, ...entries];
    });
    return "\ufeff" + [[stamp], ...rows].map((row) => row.map(quoted).join(",") + "\r\n").join("");
  }

  stored(() => JSON.parse(localStorage.getItem(draft)).forEach((value, at) => (inputs[at].value = value)));
  const keep = () => stored(() => localStorage.setItem(draft, JSON.stringify(inputs.map((input) => input.value))));
  return { inputs, keep, answer };
}
