"use strict";
(() => {
  const bar = document.querySelector(".hand-in");
  const status = bar.querySelector("output");
  const stamp = bar.dataset.stamp;
  /** @type {HTMLInputElement[]} */
  const inputs = [...document.querySelectorAll("td input")];
  // A sheet with the key in it must not share a draft with the blank one.
  const draft = inputs.some((input) => input.defaultValue) ? `${stamp} key` : stamp;

  /**
   * A browser may refuse storage to a local file, and the sheet must work all the same.
   * @template T
   * @param {() => T} use
   * @returns {T | null}
   */
  function stored(use) {
    try {
      return use();
    } catch {
      return null;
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
  document.addEventListener("input", () => {
    const kept = stored(() => localStorage.setItem(draft, JSON.stringify(inputs.map((input) => input.value))) ?? true);
    status.textContent = kept ? status.dataset.draft : "";
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && inputs.includes(event.target)) inputs[inputs.indexOf(event.target) + 1]?.focus();
  });
  bar.querySelector("button").addEventListener("click", () => {
    const href = URL.createObjectURL(new Blob([answer()], { type: "text/csv" }));
    const page = decodeURIComponent(location.pathname.split("/").pop()).replace(/\.html?$/i, "");
    Object.assign(document.createElement("a"), { href, download: `${page || "answer"}.csv` }).click();
    status.textContent = status.dataset.saved;
  });
  bar.hidden = false;
})();
