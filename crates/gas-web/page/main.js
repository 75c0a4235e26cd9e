/* global byId, fill, save, Channel, Amounts, showReading */

const LISTS = ["combustion", "metering", "units", "specification", "basis"];
const bar = byId("progress", HTMLProgressElement);
const sampleField = byId("sample", HTMLInputElement);

/** @param {number | undefined} share */
function showProgress(share) {
  bar.hidden = share === undefined;
  bar.value = share ?? 0;
}

const [viewer, scanner, writer] = [new Channel(), new Channel(showProgress), new Channel(showProgress)];
/** @type {{ file?: Source, profile: string, choices: Choices, amounts?: Amounts }} */
const state = { profile: "", choices: {} };
/** What went wrong in each kind of job, until that job is done again.
 * @type {Record<string, string>} */
const faults = {};

/**
 * @param {string} job
 * @param {unknown} [error]
 */
function tell(job, error) {
  faults[job] = error instanceof Error ? error.message : String(error ?? "");
  const box = byId("message", HTMLElement);
  box.textContent = [...new Set(Object.values(faults))].filter(Boolean).join(" — ");
  box.hidden = !box.textContent;
}

/**
 * @param {Channel} channel
 * @param {object} job
 */
function ask(channel, job) {
  /** @type {Record<string, string>} */
  const settings = Object.fromEntries(LISTS.map((id) => [id, byId(id, HTMLSelectElement).value]));
  settings.pressure = byId("pressure", HTMLInputElement).value;
  Object.assign(settings, state.file ? { profile: state.profile } : { basis: "" });
  const source = state.file ?? state.amounts?.read() ?? { name: "", bytes: new Uint8Array() };
  return channel.ask(source, { ...job, settings });
}

/** @param {Uint8Array} bytes */
const text = (bytes) => new TextDecoder().decode(bytes);

async function view() {
  const [results, status] = [byId("results", HTMLElement), byId("status", HTMLElement)];
  const additive = byId("additive", HTMLSelectElement).value;
  const percent = byId("percent", HTMLInputElement).valueAsNumber;
  const sample = Math.max(1, Math.min(Math.trunc(sampleField.valueAsNumber) || 1, Number(sampleField.max) || 1));
  byId("added", HTMLOutputElement).value = `${percent.toFixed(1)} mol %`;
  results.ariaBusy = "true";
  try {
    const bytes = await ask(viewer, { job: "view", sample: state.file ? sample : 1, additive, percent });
    if (!bytes) return;
    /** @type {{ label: string, html: string }} */
    const { label, html } = JSON.parse(text(bytes));
    // The template that made it has escaped all of the user's text.
    results.innerHTML = html;
    const added = percent ? `, with ${percent} mol % of ${additive} in the blend` : "";
    status.textContent = `Results of ${state.file ? `sample ${label}` : "the typed gas"}${added}`;
    tell("view");
  } catch (error) {
    // Figures of an earlier gas must not stand beside the new one.
    results.replaceChildren();
    status.textContent = "";
    tell("view", error);
  }
  results.ariaBusy = "false";
}

async function scan() {
  const [summary, reading] = [byId("file-summary", HTMLElement), byId("reading", HTMLDetailsElement)];
  if (!state.file) return;
  const { name } = state.file;
  summary.textContent = `Reading ${name}…`;
  try {
    const bytes = await ask(scanner, { job: "scan" });
    if (!bytes) return;
    /** @type {Scan} */
    const found = JSON.parse(text(bytes));
    const count = `${found.samples} ${found.samples === 1 ? "sample" : "samples"}, ${found.unreadable} unreadable`;
    summary.textContent = `${name}: ${found.headline ?? count}`;
    sampleField.max = String(found.samples);
    showReading(found, state.choices, correct);
    reading.hidden = false;
    reading.open ||= Boolean(found.unreadable || found.fault);
    tell("scan", found.fault);
  } catch (error) {
    summary.textContent = `${name} cannot be read`;
    reading.hidden = !state.profile;
    tell("scan", error);
  }
}

function refresh() {
  tell("write");
  void view();
  void scan();
}

/**
 * @param {object} job
 * @param {(bytes: Uint8Array<ArrayBuffer>) => void} take
 */
async function write(job, take) {
  tell("write");
  try {
    const bytes = await ask(writer, job);
    if (bytes) take(bytes);
  } catch (error) {
    tell("write", error);
    // So that a correction which was refused is not shown as made.
    if ("edit" in job) void scan();
  }
}

/** @param {Edit} edit */
function correct(edit) {
  void write({ job: "profile", edit }, (bytes) => useProfile(text(bytes)));
}

/** @param {string} profile */
function useProfile(profile) {
  state.profile = profile;
  refresh();
}

/** @param {Source} [file] */
function use(file) {
  [scanner, writer].forEach((channel) => channel.cancel());
  // A profile that was dropped first is for this file.
  if (state.file) state.profile = "";
  state.file = file;
  sampleField.value = sampleField.max = "1";
  byId("basis", HTMLSelectElement).value = "";
  byId("percent", HTMLInputElement).value = "0";
  byId("typed", HTMLElement).hidden = Boolean(file);
  byId("loaded", HTMLElement).hidden = !file;
  byId("reading", HTMLElement).hidden = true;
  byId("results", HTMLElement).replaceChildren();
  ["scan", "view"].forEach((job) => tell(job));
  refresh();
}

/** @param {Iterable<File>} files */
async function take(files) {
  const all = [...files];
  const isToml = (/** @type {File} */ file) => /\.toml$/i.test(file.name);
  const [file, ...more] = all.filter((one) => !isToml(one));
  if (more.length) return tell("write", "drop one file of analyses at a time");
  try {
    if (file) use({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    for (const document of all.filter(isToml)) {
      const content = await document.text();
      const isSpecification = /^\s*(\[\[\s*limit\s*\]\]|limit\s*=)/m.test(content);
      if (isSpecification) fill(byId("specification", HTMLSelectElement), [[content, document.name]], content);
      useProfile(isSpecification ? state.profile : content);
    }
  } catch (error) {
    tell("write", error);
  }
}

/** @param {ClipboardEvent} event */
function paste(event) {
  const cells = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\t\n]/.test(cells.trim())) return;
  event.preventDefault();
  if (state.amounts?.fillDown(cells, event.target)) refresh();
  else use({ name: "pasted cells", bytes: new TextEncoder().encode(cells.replace(/\n?$/, "\n")) });
}

function listen() {
  /** @type {(ids: string[], type: string, act: () => unknown) => void} */
  const on = (ids, type, act) => ids.forEach((id) => byId(id, HTMLElement).addEventListener(type, () => act()));
  const chooser = byId("file", HTMLInputElement);
  on([...LISTS, "pressure"], "input", refresh);
  on(["amounts", "sample", "additive", "percent"], "input", view);
  on(["add-row"], "click", () => (state.amounts?.addRow(), view()));
  on(["close"], "click", use);
  on(["file"], "change", () => (take(chooser.files ?? []), (chooser.value = "")));
  on(["reset-profile"], "click", () => useProfile(""));
  on(["save-profile"], "click", () => write({ job: "profile" }, (bytes) => save(bytes, "profile.toml")));
  for (const button of byId("downloads", HTMLElement).querySelectorAll("button")) {
    const { kind, name = "" } = button.dataset;
    button.onclick = () => write({ job: "download", kind }, (bytes) => save(bytes, name));
  }
  document.addEventListener("paste", paste);
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void take(event.dataTransfer?.files ?? []);
    });
  }
}

async function start() {
  state.choices = JSON.parse(text((await ask(viewer, { job: "choices" })) ?? new Uint8Array()));
  LISTS.forEach((id) => fill(byId(id, HTMLSelectElement), state.choices[id]));
  state.amounts = new Amounts(state.choices.components);
  listen();
  refresh();
}

start().catch((error) => tell("start", `This browser cannot run the page: ${error}`));
