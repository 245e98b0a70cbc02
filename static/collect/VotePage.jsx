// What a ballot link opens: order the candidates, and copy one line. It loads no Python.

import { useEffect } from "preact/hooks";
import { CopyButton } from "../ui/CopyButton.jsx";
import { Field } from "../ui/fields.jsx";
import "./collect.css";
import { ballotLine } from "./line.js";
import { readBallotLink } from "./link.js";
import { Ordering } from "./Ordering.jsx";
import { useStored } from "./useStored.js";

/** @param {{hash: string}} props */
export default function VotePage({ hash }) {
  const poll = readBallotLink(hash);
  const title = (typeof poll !== "string" && poll.title) || "Your ballot";
  useEffect(() => {
    const before = document.title;
    document.title = `${title} · Fullrep`;
    return () => {
      document.title = before;
    };
  }, [title]);

  return (
    <main class="vote stack">
      <h1 dir="auto">{title}</h1>
      {typeof poll === "string" ? (
        <p class="notice bad" role="alert">
          {poll}
        </p>
      ) : (
        <Ballot key={hash} fragment={hash} poll={poll} />
      )}
    </main>
  );
}

/** @param {{fragment: string, poll: import("./link.js").Poll}} props */
function Ballot({ fragment, poll: { candidates, shuffle } }) {
  // Closing the tab forgets it, since a class may share its devices.
  const [ballot, setBallot] = useStored("sessionStorage", fragment, () => ({
    voter: "",
    ranking: shuffle ? shuffled(candidates) : candidates,
  }));
  const line = ballotLine(ballot.voter, ballot.ranking);
  return (
    <>
      <section class="stack tight">
        <h2>1. Put your favourite on top</h2>
        <p class="hint">Hold and drag a row, or use the arrows.</p>
        <Ordering
          candidates={candidates}
          ranking={ballot.ranking}
          onChange={(ranking) => setBallot({ ...ballot, ranking })}
        />
      </section>
      <section class="stack tight">
        <h2>2. Send your line</h2>
        <Field
          label="Your name (optional)"
          value={ballot.voter}
          onChange={(voter) => setBallot({ ...ballot, voter })}
        />
        <pre id="ballot-line" class="vote-line">
          {line}
        </pre>
        <CopyButton text={line} primary>
          Copy my line
        </CopyButton>
        <p class="hint">
          Paste it in a message to whoever gave you this link. This page sends nothing, so your vote counts
          only when they have your line.
        </p>
      </section>
    </>
  );
}

/** @param {string[]} names */
function shuffled(names) {
  const keyed = names.map((name) => ({ name, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ name }) => name);
}
