// A list that a voter orders by dragging or with buttons.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import Sortable from "sortablejs";
import { ordinal } from "../ui/format.js";

/** @param {{candidates: string[], ranking: string[], onChange: (ranking: string[]) => void}} props */
export function Ordering({ candidates, ranking, onChange }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [news, setNews] = useState("");
  const focusNext = useRef("");
  const leftOut = candidates.filter((name) => !ranking.includes(name));

  /** @param {number} from @param {number} to */
  function move(from, to) {
    if (to < 0 || to >= ranking.length) return;
    const moved = [...ranking];
    moved.splice(to, 0, ...moved.splice(from, 1));
    setNews(`${ranking[from]} is now your ${ordinal(to + 1)} choice.`);
    onChange(moved);
  }
  const list = useDragging(move);

  // A row that moves in the document loses the focus, so a keyboard would start again from the top.
  useLayoutEffect(() => {
    const buttons = [...(frame.current?.querySelectorAll("button") ?? [])];
    buttons.find((button) => button.ariaLabel === focusNext.current)?.focus();
    focusNext.current = "";
  });

  /** @param {string} name @param {number} from @param {"up" | "down"} way */
  function nudge(name, from, way) {
    focusNext.current = `Move ${name} ${way}`;
    move(from, way === "up" ? from - 1 : from + 1);
  }

  /** @param {string} name */
  function leaveOut(name) {
    if (ranking.length === 1) return;
    focusNext.current = `Rank ${name}`;
    setNews(`${name} is left out.`);
    onChange(ranking.filter((other) => other !== name));
  }

  /** @param {string} name */
  function putBack(name) {
    focusNext.current = `Move ${name} up`;
    setNews(`${name} is now your ${ordinal(ranking.length + 1)} choice.`);
    onChange([...ranking, name]);
  }

  return (
    <div ref={frame} class="stack tight">
      <ol ref={list} class="ordering plain-list" aria-label="Your ranking">
        {ranking.map((name, index) => (
          <li key={name}>
            <span class="ordering-grip" aria-hidden="true">
              <Icon path="M4 7h12M4 10.5h12M4 14h12" />
              {index + 1}
            </span>
            <bdi>{name}</bdi>
            <IconButton
              label={`Move ${name} up`}
              path="M5 12l5-5l5 5"
              off={index === 0}
              act={() => nudge(name, index, "up")}
            />
            <IconButton
              label={`Move ${name} down`}
              path="M5 8l5 5l5-5"
              off={index === ranking.length - 1}
              act={() => nudge(name, index, "down")}
            />
            <IconButton
              label={`Leave out ${name}`}
              path="M6 6l8 8M14 6l-8 8"
              off={ranking.length === 1}
              act={() => leaveOut(name)}
            />
          </li>
        ))}
      </ol>
      {leftOut.length > 0 && (
        <div class="row">
          <span class="hint">Left out, so ranked last:</span>
          {leftOut.map((name) => (
            <button
              key={name}
              type="button"
              class="ordering-return"
              aria-label={`Rank ${name}`}
              onClick={() => putBack(name)}
            >
              <Icon path="M10 5v10M5 10h10" />
              <bdi>{name}</bdi>
            </button>
          ))}
        </div>
      )}
      <p class="visually-hidden" role="status">
        {news}
      </p>
    </div>
  );
}

/** @param {(from: number, to: number) => void} move */
function useDragging(move) {
  const list = useRef(/** @type {HTMLOListElement | null} */ (null));
  const latest = useRef(move);
  latest.current = move;
  useEffect(() => {
    if (!list.current) return;
    const sortable = Sortable.create(list.current, {
      animation: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 150,
      // A finger must rest on a row before it drags, so that a long list can still be scrolled.
      delay: 120,
      delayOnTouchOnly: true,
      filter: "button",
      preventOnFilter: false,
      forceFallback: true,
      onEnd({ item, from, oldIndex = 0, newIndex = 0 }) {
        // Preact owns the rows: undo Sortable's move, and let the new state make it.
        item.remove();
        from.insertBefore(item, from.children[oldIndex] ?? null);
        latest.current(oldIndex, newIndex);
      },
    });
    return () => sortable.destroy();
  }, []);
  return list;
}

/** @param {{label: string, path: string, off: boolean, act: () => void}} props */
function IconButton({ label, path, off, act }) {
  return (
    <button type="button" class="quiet" aria-label={label} title={label} aria-disabled={off} onClick={act}>
      <Icon path={path} />
    </button>
  );
}

/** @param {{path: string}} props */
function Icon({ path }) {
  return (
    <svg viewBox="0 0 20 20" width="20" height="20" aria-hidden="true">
      <path d={path} fill="none" stroke="currentColor" stroke-width="1.8" stroke-linecap="round" />
    </svg>
  );
}
