(() => {
  const bar = document.querySelector(".hand-in");
  const status = bar.querySelector("output");
  const stamp = bar.dataset.stamp;
  // A sheet with the key in it must not share a draft with the blank one.
  const isKey = document.querySelector('td input:not([value=""])') !== null;
  const { inputs, keep, answer } = openSheet(stamp, isKey ? `${stamp} key` : stamp);

  document.addEventListener("input", () => (status.textContent = keep() ? status.dataset.draft : ""));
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
