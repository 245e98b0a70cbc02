import { useState } from "preact/hooks";
import { Dialog } from "./Dialog.jsx";
import { Lazy } from "./Lazy.jsx";

/**
 * A button that opens a dialog of the same title. Its content is fetched then, and gets `onClose`.
 * @param {{title: string, load: import("./Lazy.jsx").Loader, class?: string} & Record<string, unknown>} props
 */
export function DialogButton({ title, class: look, ...content }) {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <button type="button" class={look} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {title}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          <Lazy {...content} onClose={close} />
        </Dialog>
      )}
    </>
  );
}
