import { useEffect, useState } from "preact/hooks";
import { pageAddress, sharedElection } from "../state/address.js";
import { writeFragment } from "../state/links.js";
import { pack } from "../state/packing.js";
import { getState } from "../state/store.js";
import { CopyButton } from "../ui/CopyButton.jsx";
import { download } from "../ui/download.js";
import { Checkbox } from "../ui/fields.jsx";
import { number } from "../ui/format.js";
import { QrCode } from "../ui/QrCode.jsx";
import { writeFile } from "./files.js";

/** @typedef {import("../state/election.js").Election} Election */

/** Mail and chat programs cut or refuse longer links. */
const LONGEST_SAFE_LINK = 8000;

/** The rankings alone: no names, and none of a form's other answers. @param {Election} election @returns {Promise<Election>} */
async function withoutNames(election) {
  const { ballots, reading } = election;
  const { content } = await writeFile("export_ballots", {
    ballots,
    reading,
    format: "lines",
    voter_names: false,
  });
  return {
    ...election,
    ballots: await content.text(),
    fileName: "",
    reading: { keep_blank: reading.keep_blank },
  };
}

/** @param {boolean} isAnonymous */
async function prepare(isAnonymous) {
  const { view } = getState();
  const election = isAnonymous ? await withoutNames(sharedElection()) : sharedElection();
  const fragment = await writeFragment(election, view);
  const save = () => download("election.fullrep", pack(election, view), "application/octet-stream");
  return { link: fragment && pageAddress() + fragment, save };
}

/** @param {Awaited<ReturnType<typeof prepare>>} props */
function Ways({ link, save }) {
  const travels = link !== null && link.length <= LONGEST_SAFE_LINK;
  return (
    <>
      {travels ? (
        <input aria-label="Link" readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
      ) : (
        <p class="notice warn">
          {link
            ? `The link has ${number(link.length)} characters, and mail or chat may cut it short.`
            : "This election is too large for a link."}{" "}
          Send a file instead. Whoever gets it drops it on this page.
        </p>
      )}
      <div class="row spread">
        {link && (
          <CopyButton text={link} primary={travels}>
            Copy link
          </CopyButton>
        )}
        <button type="button" class={travels ? "" : "primary"} onClick={save}>
          Save as a file
        </button>
      </div>
      {travels && <QrCode link={link} label="QR code of the link" />}
    </>
  );
}

export default function Share() {
  const [isAnonymous, setAnonymous] = useState(false);
  const [outcome, setOutcome] = useState(
    /** @type {{isAnonymous: boolean, ways?: Parameters<typeof Ways>[0], error?: string} | null} */ (null),
  );
  useEffect(() => {
    let isLive = true;
    prepare(isAnonymous).then(
      (ways) => isLive && setOutcome({ isAnonymous, ways }),
      (error) => isLive && setOutcome({ isAnonymous, error: error.message }),
    );
    return () => {
      isLive = false;
    };
  }, [isAnonymous]);

  if (!getState().election.ballots.length) return <p>There are no ballots to share yet.</p>;
  // A link with names must never stand under a ticked box.
  const current = outcome?.isAnonymous === isAnonymous ? outcome : null;
  return (
    <>
      <p>
        The link holds the ballots themselves{getState().reading?.has_names && ", with the voters' names"}.
        Anyone who has it can read them. No server sees them.
      </p>
      <Checkbox
        label="Leave out voters' names, and all else but the rankings"
        checked={isAnonymous}
        onChange={setAnonymous}
      />
      {current?.ways && <Ways {...current.ways} />}
      {current?.error && (
        <p class="notice bad" role="alert">
          {current.error}
        </p>
      )}
      {!current && (
        <p class="hint" data-job="running">
          Making the link…
        </p>
      )}
    </>
  );
}
