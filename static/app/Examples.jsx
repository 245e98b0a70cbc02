import { EXAMPLES } from "../examples/index.js";
import { openExample } from "../state/opening.js";

/** @param {{onClose: () => void}} props */
export default function Examples({ onClose }) {
  /** @param {import("../examples/index.js").Example} example */
  function open(example) {
    onClose();
    openExample(example);
  }
  return (
    <ul class="plain-list stack tight">
      {EXAMPLES.map((example) => (
        <li key={example.id}>
          <button type="button" class="choice" onClick={() => open(example)}>
            <strong>{example.title}</strong> <span class="muted">{example.lesson}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
