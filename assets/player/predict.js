// Predict mode. A slide with a look-up is held back, and the slide before it stays up with a
// question, until the student has said which record binds the name.
/* global all, blockOf, byId, deck, makeTarget, rangeOf, say, stage */
/* exported quiz, quizAnswer, quizAsk, quizClear, quizPose, quizQuestions, quizToggle */

/** @typedef {Lookup & {side: number}} Question */

const quiz = {
  on: false,
  /** The slide that is held back. */
  held: 0,
  /** @type {Question[]} Those still to be answered; the first is being asked. */
  open: [],
  /** @type {string[]} */
  verdicts: [],
  /** @type {Set<number>} The slides whose questions have been answered. */
  done: new Set(),
  asked: 0,
  right: 0,
};

/**
 * A look-up can be predicted from the slide before if it begins in that slide's current record.
 * @param {number} at
 * @returns {Question[]}
 */
function quizQuestions(at) {
  if (at === 0 || quiz.done.has(at)) return [];
  return deck.slides[at].runs.flatMap(({ step, lookup }, side) => {
    const before = deck.slides[at - 1].runs[side];
    return lookup && step !== before.step && lookup.from === before.current ? [{ ...lookup, side }] : [];
  });
}

/** @param {Question} question */
function runOf(question) {
  return all(stage, `.run[data-side="${question.side}"]`)[0];
}

/**
 * @param {Question} question
 * @param {string} text
 */
function aboutSide(question, text) {
  return deck.slides[0].runs.length > 1 ? `${say(`side${question.side}`)} ${text}` : text;
}

/** Shows the first open question, if there is one, on the slide that is up. */
function quizPose() {
  const [question] = quiz.open;
  document.body.classList.toggle("asking", Boolean(question));
  byId("unbound").hidden = !question;
  for (const element of all(stage, ".asked, .sought")) element.classList.remove("asked", "sought");
  if (!question) return;
  const run = runOf(question);
  run.classList.add("asked");
  for (const fold of all(run, ".fold:not([tabindex])")) {
    const [first, last] = rangeOf(fold);
    makeTarget(fold, say("records", { first, last }));
  }
  for (const line of all(stage, `.line[data-line="${question.line}"]`)) line.classList.add("sought");
  byId("quiz").textContent = aboutSide(question, say("ask", { name: question.name, line: question.line }));
}

function quizClear() {
  quiz.open = [];
  quiz.verdicts = [];
  byId("quiz").textContent = "";
  quizPose();
}

/**
 * Holds a slide back, while the one before is up. False if there is nothing to ask after all.
 * @param {number} held
 */
function quizAsk(held) {
  quiz.held = held;
  quiz.open = quizQuestions(held).filter((question) =>
    runOf(question) && (question.owner < 0 || blockOf(runOf(question), question.owner)));
  quizPose();
  return quiz.open.length > 0;
}

/**
 * Takes an answer. Returns the verdict once the held slide may be shown, and "" until then.
 * @param {Element | null} block A record or a fold; null for "no record".
 */
function quizAnswer(block) {
  const [question] = quiz.open;
  const run = runOf(question);
  if (block && !run.contains(block)) return "";
  const right = block === (blockOf(run, question.owner) || null);
  const answer = say(question.owner < 0 ? "unbound" : "bound", { name: question.name, record: question.owner });
  quiz.verdicts.push(aboutSide(question, `${say(right ? "right" : "wrong")} ${answer}`));
  quiz.asked += 1;
  quiz.right += Number(right);
  quiz.open.shift();
  quizPose();
  if (quiz.open.length > 0) return "";
  quiz.done.add(quiz.held);
  return [...quiz.verdicts, say("score", { right: quiz.right, asked: quiz.asked })].join(" ");
}

function quizToggle() {
  Object.assign(quiz, { on: !quiz.on, done: new Set(), asked: 0, right: 0 });
  quizClear();
  document.body.classList.toggle("predicting", quiz.on);
  byId("predict").setAttribute("aria-pressed", String(quiz.on));
  if (quiz.on) byId("quiz").textContent = say("predicting");
}
