import * as engine from "../../../static/engine/index.js";

window.engine = engine;

/** Run a job to its end, and give its events with the outcome or the error. */
window.collect = async (name, request, options) => {
  const events = [];
  const onRestart = () => events.splice(0);
  try {
    const { done } = engine.run(name, request, (event) => events.push(event), { onRestart, ...options });
    return { events, outcome: await done };
  } catch ({ kind, message, line, detail }) {
    return { events, error: { kind, message, line, detail } };
  }
};
