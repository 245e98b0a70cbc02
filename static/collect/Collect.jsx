// The teacher's side: make a ballot link, share it, and paste the lines that come back.

import { seekOutput } from "../state/actions.js";
import { pageAddress } from "../state/address.js";
import { replaceBallots } from "../state/opening.js";
import { CopyButton } from "../ui/CopyButton.jsx";
import { Checkbox, Field, Lines } from "../ui/fields.jsx";
import { QrCode } from "../ui/QrCode.jsx";
import "./collect.css";
import { electionText } from "./line.js";
import { faultOf, tidy, writeBallotLink } from "./link.js";
import { useStored } from "./useStored.js";

/** @param {{candidates: string[], onClose: () => void}} props */
export default function Collect({ candidates, onClose }) {
  const open = candidates.join("\n");
  // The lines may come back days later, and must meet the list that was sent out.
  const [form, setForm] = useStored("localStorage", "form", () => ({
    title: "",
    typed: open,
    shuffle: false,
    lines: "",
  }));
  const change = (/** @type {Partial<typeof form>} */ changes) => setForm({ ...form, ...changes });
  const poll = {
    title: tidy(form.title),
    candidates: form.typed.split("\n").map(tidy).filter(Boolean),
    shuffle: form.shuffle,
  };
  const fault = faultOf(poll.candidates);
  const isReady = !fault && form.lines.trim() !== "";

  function count() {
    onClose();
    replaceBallots(electionText(poll, form.lines));
    seekOutput();
  }

  return (
    <div class="stack">
      <section class="stack tight">
        <h3>1. Say what the vote is about</h3>
        <Field label="Question (optional)" value={form.title} onChange={(title) => change({ title })} />
        <Lines label="Candidates, one a line" value={form.typed} onChange={(typed) => change({ typed })} />
        {candidates.length > 1 && form.typed !== open && (
          <button type="button" class="link small" onClick={() => change({ typed: open })}>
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
          <button type="button" class="primary" disabled={!isReady} onClick={count}>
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
      <div class="row spread">
        <CopyButton text={link}>Copy ballot link</CopyButton>
        <a class="small" href={link} target="_blank" rel="noreferrer">
          Open the ballot
        </a>
      </div>
      <QrCode link={link} label="QR code of the ballot link" />
    </>
  );
}
