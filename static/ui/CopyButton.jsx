import { useEffect, useState } from "preact/hooks";

const SHOWN_MS = 2500;

/**
 * Browsers give no clipboard to a page on plain http, as on a school's own network.
 * @param {string} text @param {HTMLElement} button
 */
function copyBySelecting(text, button) {
  const holder = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
  holder.className = "visually-hidden";
  button.after(holder);
  holder.select();
  const copied = document.execCommand("copy");
  holder.remove();
  button.focus();
  return copied;
}

/** @param {{text: string, children: import("preact").ComponentChildren, primary?: boolean}} props */
export function CopyButton({ text, children, primary = false }) {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(""), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  /** @param {HTMLElement} button */
  async function copy(button) {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      setOutcome(copyBySelecting(text, button) ? "Copied" : "Not copied. Select the text and copy it.");
    }
  }

  return (
    <span class="row">
      <button type="button" class={primary ? "primary" : ""} onClick={(event) => copy(event.currentTarget)}>
        {children}
      </button>
      <span class="hint" role="status">
        {outcome}
      </span>
    </span>
  );
}
