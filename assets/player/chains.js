// Lights up the chains that start at a record. It follows the arrows that are drawn, so it shows
// nothing that --hide or --blank has left out.
/* global all, byId, dataOf, say, stage */
/* exported blockOf, lightChains, rangeOf */

const LINKS = ".static-link, .dynamic-link, .resume-link, .closure-link, .location-link";
const BLOCKS = ".record, .fold";

/**
 * The first and the last record of a fold, or a record's own index twice.
 * @param {Element} block
 */
function rangeOf(block) {
  return (block.matches(".fold") ? ["first", "last"] : ["index", "index"]).map((name) => dataOf(block, name));
}

/**
 * The record, or the fold that stands for it.
 * @param {Element} run
 * @param {number} index
 */
function blockOf(run, index) {
  return all(run, BLOCKS).find((block) => rangeOf(block)[0] <= index && index <= rangeOf(block)[1]);
}

/**
 * The arrow by which a chain goes on. The dynamic chain passes through every fold that it enters;
 * the arrow that leaves a fold on the other side may belong to another chain.
 * @param {Element} run
 * @param {string} kind
 * @param {number} index
 */
function linkFrom(run, kind, index) {
  return all(run, `.${kind}`).find((link) => {
    const from = dataOf(link, "from");
    return kind === "dynamic-link" ? blockOf(run, from) === blockOf(run, index) : from === index;
  });
}

/**
 * The arrows and blocks of a chain, and the records on it in words. A dangling link may loop.
 * @param {Element} run
 * @param {string} kind
 * @param {number} start
 */
function follow(run, kind, start) {
  /** @type {Element[]} */
  const elements = [];
  const stops = [String(start)];
  for (let link = linkFrom(run, kind, start); link && !elements.includes(link);) {
    const to = dataOf(link, "to");
    const block = blockOf(run, to);
    elements.push(link, block || link);
    stops.push(block && block.matches(".fold") ? `${to} …` : String(to));
    link = linkFrom(run, kind, to);
  }
  return { elements, text: stops.length > 1 ? say(kind, { chain: stops.join(" → ") }) : "" };
}

/** @param {Element | null} record Null puts the lights out. */
function lightChains(record) {
  for (const element of all(stage, ".on-chain, .off-chain")) {
    element.classList.remove("on-chain", "off-chain", "chain-start");
  }
  byId("chains").textContent = "";
  const run = record && record.closest(".run");
  if (!record || !run) return;
  const index = dataOf(record, "index");
  const chains = ["static-link", "resume-link", "dynamic-link"].map((kind) => follow(run, kind, index));
  const lit = new Set([record, ...chains.flatMap((chain) => chain.elements)]);
  // The arrows from a name to its own record's cell are part of that record.
  const inner = (/** @type {Element} */ link) =>
    link.matches(".location-link") && dataOf(link, "from") === dataOf(link, "to") &&
    lit.has(blockOf(run, dataOf(link, "from")) || link);
  for (const element of all(run, `${BLOCKS}, ${LINKS}`)) {
    if (!inner(element)) element.classList.add(lit.has(element) ? "on-chain" : "off-chain");
  }
  record.classList.add("chain-start");
  const texts = [say("record", { record: index }), ...chains.map((chain) => chain.text)];
  byId("chains").textContent = texts.filter(Boolean).join(" · ");
  record.setAttribute("aria-label", texts.filter(Boolean).join(". "));
}
