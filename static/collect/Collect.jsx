// The teacher's side: make a ballot link, share it, and paste the lines that come back.

import { useId } from "preact/hooks";
import { pageAddress } from "../state/address.js";
import { CopyButton } from "../ui/CopyButton.jsx";
import { Checkbox, Field } from "../ui/fields.jsx";
import { fitsQrCode, QrCode } from "../ui/QrCode.jsx";
import "./collect.css";
import { electionText } from "./line.js";
import { faultOf, tidy, writeBallotLink } from "./link.js";
import { useKept } from "./useKept.js";

/** @param {{candidates: string[], onBallots: (text: string) => void}} props */
export default function Collect({ candidates, onBallots }) {
  // `typed` stays null, and so follows the open election, until the teacher edits or uses the list.
  const [form, setForm] = useKept("form", () => ({
    title: "",
    typed: /** @type {string | null} */ (null),
    shuffle: false,
    lines: "",
  }));
  const typed = form.typed ?? candidates.join("\n");
  const change = (/** @type {Partial<typeof form>} */ changes) => setForm({ ...form, typed, ...changes });
  const poll = {
    title: tidy(form.title),
    candidates: typed.split("\n").map(tidy).filter(Boolean),
    shuffle: form.shuffle,
  };
  const fault = faultOf(poll.candidates);
  const isReady = !fault && form.lines.trim() !== "";

  return (
    <div class="stack collect">
      <section class="stack tight">
        <h3>1. Say what the vote is about</h3>
        <Field label="Question (optional)" value={form.title} onChange={(title) => change({ title })} />
        <Lines label="Candidates, one a line" value={typed} onChange={(text) => change({ typed: text })} />
        {candidates.length > 1 && typed !== candidates.join("\n") && (
          <button type="button" class="link small" onClick={() => change({ typed: null })}>
            Use the open election's candidates
          </button>
        )}
        <Checkbox
          label="Start each voter from a random order"
          checked={form.shuffle}
          onChange={(shuffle) => change({ shuffle })}
        />
      </section>
      <section class="stack tight">
        <h3>2. Share the ballot</h3>
        {fault ? (
          <p class="notice warn" role="status">
            {fault}
          </p>
        ) : (
          <Share link={pageAddress() + writeBallotLink(poll)} />
        )}
      </section>
      <section class="stack tight">
        <h3>3. Paste what comes back</h3>
        <Lines
          label="Voters' lines"
          value={form.lines}
          placeholder={'"Ann": "Pizza" > "Sushi"'}
          onChange={(lines) => change({ lines })}
        />
        <div class="row">
          <button
            type="button"
            class="primary"
            disabled={!isReady}
            onClick={() => onBallots(electionText(poll, form.lines))}
          >
            Count the votes
          </button>
          <span class="hint">You can add late votes afterwards.</span>
        </div>
      </section>
    </div>
  );
}

/** @param {{link: string}} props */
function Share({ link }) {
  return (
    <>
      <p class="hint">
        Voters order the candidates on their phones, and send you one line each by chat or mail. The link
        holds only the question and the candidates.
      </p>
      {fitsQrCode(link) ? (
        <div class="collect-code">
          <QrCode text={link} label="QR code of the ballot link" />
        </div>
      ) : (
        <p class="notice">These names are too long for a QR code. Send the link instead.</p>
      )}
      <div class="row spread">
        <CopyButton text={link}>Copy ballot link</CopyButton>
        <a class="small" href={link} target="_blank" rel="noreferrer">
          Open the ballot
        </a>
      </div>
    </>
  );
}

/** @param {{label: string, value: string, placeholder?: string, onChange: (value: string) => void}} props */
function Lines({ label, onChange, ...area }) {
  const id = useId();
  return (
    <div class="field">
      <label class="label" for={id}>
        {label}
      </label>
      <textarea
        {...area}
        id={id}
        rows={Math.max(4, Math.min(area.value.split("\n").length + 1, 10))}
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}
