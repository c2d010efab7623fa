(() => {
  /** @typedef {{verdict?: string, remark?: string, hints: string[], sources?: string[], order?: number}} Note */
  const VERDICTS = ["correct", "follows", "wrong", "unreadable"];
  const practice = document.querySelector(".practice");
  const coach = document.querySelector(".coach");
  const output = coach.querySelector("output");
  const { inputs, keep, answer } = openSheet(practice.dataset.stamp, practice.dataset.stamp);
  /** @type {{finished: boolean, notes: Object<string, Note>, operation: ?string[]}} */
  let marks = { finished: false, notes: {}, operation: null };
  /** The input that a hint is for, and how many it has had. */
  let current = { input: null, hints: 0 };
  /** Markings follow each other, so that an old one cannot overtake a new one. */
  let marking = Promise.resolve();

  /** @type {(cell: HTMLElement) => string} What the server calls the place of a table's cell. */
  function placeOf(cell) {
    const { tag, id } = cell.parentElement.dataset;
    const column = [...cell.parentElement.querySelectorAll("td")].indexOf(cell);
    if (/^\[\d/.test(tag)) return `${tag} ${column}`;
    return id || (tag.startsWith("[op:") ? tag : `result ${tag.slice(1).split(":")[0]}`);
  }

  /** @type {(input: HTMLInputElement) => Note} */
  function noteOf(input) {
    const place = placeOf(input.closest("td"));
    const note = marks.notes[place] ?? { hints: [] };
    const needsOperation = place.startsWith("[op:") || (marks.operation && place.startsWith("[") && !note.hints.length);
    return needsOperation ? { ...note, hints: marks.operation ?? [] } : note;
  }

  /** @type {(input: HTMLInputElement) => boolean} A matrix is judged once all of it is there. */
  function isJudged(input) {
    const isResult = placeOf(input.closest("td")).startsWith("result ") && !input.closest(".wide");
    return (isResult ? [...input.closest("table").querySelectorAll("input")] : [input]).every((one) => one.value.trim());
  }

  /** @type {(input: HTMLInputElement) => boolean} */
  const isWrong = (input) => isJudged(input) && ["wrong", "unreadable"].includes(noteOf(input).verdict);

  /** In a row reduction the next step appears when the last has been begun. */
  function revealSteps() {
    if (!("freeRoad" in practice.dataset)) return;
    let isOpen = true;
    for (const row of practice.querySelectorAll('tr[data-tag^="[op:"]')) {
      const step = [row.closest(".scheme"), row.closest(".scheme").nextElementSibling];
      const isBegun = step.some((part) => [...part.querySelectorAll("input")].some((input) => input.value.trim()));
      for (const part of step) part.hidden = !isBegun && !(isOpen && marks.operation?.length);
      isOpen = isBegun;
    }
  }

  /** @type {(html: string, sources?: string[]) => void} */
  function tell(html, sources = []) {
    output.innerHTML = html;
    for (const cell of practice.querySelectorAll("tr[data-tag] td")) cell.classList.toggle("source", sources.includes(placeOf(cell)));
  }

  /** @type {(about: ?HTMLInputElement) => Promise<void>} */
  async function mark(about) {
    const reply = await fetch(location.href, { method: "POST", body: answer() }).then((sent) => sent.json()).catch(() => null);
    if (!reply?.notes) return tell(reply?.error ?? coach.dataset.offline);
    marks = reply;
    for (const input of inputs) {
      for (const verdict of VERDICTS) input.closest("td").classList.toggle(verdict, isJudged(input) && noteOf(input).verdict === verdict);
      input.setAttribute("aria-invalid", isWrong(input));
    }
    revealSteps();
    coach.classList.toggle("finished", marks.finished);
    if (marks.finished) tell(coach.dataset.finished);
    else tell(about ? (isJudged(about) && noteOf(about).remark) || "" : coach.dataset.welcome);
  }

  /** @returns {HTMLInputElement | undefined} The first place, in the order of the working, that still needs a number. */
  function nextOpen() {
    const order = (/** @type {HTMLInputElement} */ input) => noteOf(input).order ?? Infinity;
    const open = inputs.filter((input) => input.checkVisibility() && (!input.value.trim() || isWrong(input)));
    return open.find((input) => !open.some((other) => order(other) < order(input)));
  }

  async function hint() {
    await marking;
    if (!current.input || (current.input.value.trim() && !isWrong(current.input))) nextOpen()?.focus();
    if (!current.input) return;
    const { hints, sources } = noteOf(current.input);
    current.input.focus();
    tell(hints[Math.min(current.hints++, hints.length - 1)] ?? coach.dataset.noHint, sources);
  }

  practice.addEventListener("input", keep);
  practice.addEventListener("change", (event) => (marking = marking.then(() => mark(event.target))));
  practice.addEventListener("focusin", (event) => {
    if (event.target === current.input || !inputs.includes(event.target)) return;
    current = { input: event.target, hints: 0 };
    if (isWrong(event.target)) tell(noteOf(event.target).remark);
  });
  practice.addEventListener("keydown", (event) => {
    if (event.key === "?") {
      event.preventDefault();
      hint();
    }
    // The change that Enter makes is sent after this event, and is waited for.
    if (event.key === "Enter") setTimeout(() => marking.then(() => isWrong(event.target) || marks.finished || nextOpen()?.focus()));
  });
  coach.querySelector("button").addEventListener("click", hint);
  marking = mark(null);
})();
