/* global byId, make, fill */
/* exported Amounts */

/** @type {[string, string][]} */
const EXAMPLE = [
  ["methane", "90.5"], ["ethane", "4.8"], ["propane", "1.2"], ["n-butane", "0.2"], ["2-methylpropane", "0.15"],
  ["n-pentane", "0.04"], ["2-methylbutane", "0.05"], ["2,2-dimethylpropane", ""], ["n-hexane", "0.06"],
  ["nitrogen", "1.8"], ["carbon dioxide", "1.2"],
];
const NUMBER = /^(\d+[.,]?\d*|[.,]\d+)$/;

/** The typed composition. */
class Amounts {
  /** @type {{ name: HTMLSelectElement, amount: HTMLInputElement }[]} */
  #rows = [];
  #components;

  /** @param {[string, string][]} components */
  constructor(components) {
    this.#components = components;
    EXAMPLE.forEach(([name, amount]) => this.#add(name, amount));
  }

  /**
   * @param {string} component
   * @param {string} value
   */
  #add(component, value) {
    const name = fill(make("select", { ariaLabel: "Component" }), this.#components, component);
    const amount = make("input", { value, inputMode: "decimal", autocomplete: "off" });
    byId("amounts", HTMLElement).append(make("div", { className: "amount" }, name, amount));
    this.#rows.push({ name, amount });
    return name;
  }

  addRow() {
    const unused = this.#components.filter(([one]) => this.#rows.every(({ name }) => name.value !== one));
    const [next] = unused.find(([one]) => one === "hydrogen") ?? unused[0] ?? [];
    if (next) this.#add(next, "").focus();
  }

  /**
   * Puts cells that are only numbers into the rows from `start` down, and says whether it did.
   * @param {string} text
   * @param {EventTarget | null} start
   */
  fillDown(text, start) {
    const cells = text.replace(/\r?\n$/, "").split(/\r?\n|\t/).map((cell) => cell.trim());
    const from = this.#rows.findIndex(({ amount }) => amount === start);
    const fits = from >= 0 && from + cells.length <= this.#rows.length;
    if (!fits || !cells.every((cell) => cell === "" || NUMBER.test(cell))) return false;
    cells.forEach((cell, index) => (this.#rows[from + index].amount.value = cell));
    return true;
  }

  /**
   * Shows the sum, and gives the amounts as a file. A component that is listed twice stays so, to be refused.
   * @returns {Source}
   */
  read() {
    let sum = 0;
    const members = this.#rows.flatMap(({ name, amount }) => {
      const typed = amount.value.trim();
      const text = typed.replace(",", ".");
      amount.ariaLabel = `${name.value}, in mol %`;
      amount.ariaInvalid = String(typed !== "" && !NUMBER.test(typed.replace(/^<\s*/, "")));
      if (!typed.startsWith("<")) sum += Number(text);
      return typed ? [`${JSON.stringify(`${name.value} (mol %)`)}:${JSON.stringify(text)}`] : [];
    });
    byId("sum", HTMLOutputElement).value = Number.isNaN(sum) ? "?" : String(Number(sum.toFixed(6)));
    return { name: "", bytes: new TextEncoder().encode(`{${members.join(",")}}\n`) };
  }
}
