import * as engine from "../../../static/engine/index.js";

window.engine = engine;

/** Run a job to its end or for `seconds`, and give its events with the outcome or the error. */
window.collect = async (name, request, seconds = 90) => {
  const events = [];
  const onRestart = () => events.splice(0);
  const { done, cancel } = engine.run(name, request, (event) => events.push(event), { onRestart });
  const timer = setTimeout(cancel, seconds * 1000);
  try {
    return { events, outcome: await done };
  } catch ({ kind, message, line, detail }) {
    return { events, error: { kind, message, line, detail } };
  } finally {
    clearTimeout(timer);
  }
};
