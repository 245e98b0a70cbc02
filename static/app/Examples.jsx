import { EXAMPLES } from "../examples/index.js";
import { openExample } from "../state/opening.js";

/** @param {{onClose: () => void}} props */
export default function Examples({ onClose }) {
  /** @param {string} id */
  function open(id) {
    onClose();
    openExample(id);
  }
  return (
    <ul class="plain-list stack tight">
      {EXAMPLES.map(({ id, title, lesson }) => (
        <li key={id}>
          <button type="button" class="choice" onClick={() => open(id)}>
            <strong>{title}</strong> <span class="muted">{lesson}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
