import { useId } from "preact/hooks";

/** @typedef {import("preact").ComponentChildren} Children */

/**
 * @param {{label: string, hint?: Children,
 *   control: (marks: {id: string, "aria-describedby"?: string}) => Children}} props
 */
function Labelled({ label, hint, control }) {
  const id = useId();
  return (
    <div class="field">
      <label class="label" for={id}>
        {label}
      </label>
      {control({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

/**
 * A labelled input. Values stay as typed: Python checks them and says what is wrong.
 * @param {{label: string, value: string | number, onChange: (value: string) => void, hint?: Children,
 *   type?: "text" | "number" | "search", min?: number, max?: number, step?: number | "any",
 *   inputMode?: "numeric" | "decimal", placeholder?: string, disabled?: boolean}} props
 */
export function Field({ label, hint, onChange, type = "text", ...input }) {
  return (
    <Labelled
      label={label}
      hint={hint}
      control={(marks) => (
        <input
          {...marks}
          {...input}
          type={/** @type {"text"} */ (type)}
          autocomplete="off"
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    />
  );
}

/**
 * A labelled text area that grows with its lines.
 * @param {{label: string, value: string, placeholder?: string, onChange: (value: string) => void}} props
 */
export function Lines({ label, onChange, ...area }) {
  const rows = Math.max(4, Math.min(area.value.split("\n").length + 1, 8));
  return (
    <Labelled
      label={label}
      control={(marks) => (
        <textarea
          {...marks}
          {...area}
          rows={rows}
          spellcheck={false}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    />
  );
}

/**
 * @param {{label: string, value: string, choices: string[][], onChange: (value: string) => void,
 *   hint?: Children, disabled?: boolean}} props `choices` holds pairs of a value and its title
 */
export function Select({ label, hint, choices, onChange, ...select }) {
  return (
    <Labelled
      label={label}
      hint={hint}
      control={(marks) => (
        <select {...marks} {...select} onChange={(event) => onChange(event.currentTarget.value)}>
          {choices.map(([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      )}
    />
  );
}

/** @param {{label: string, checked: boolean, onChange: (checked: boolean) => void}} props */
export function Checkbox({ label, checked, onChange }) {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}
