// Colours and shapes for series. Give each series both, so that no chart relies on colour alone.

/** @typedef {keyof typeof SYMBOL_PATHS} SymbolName */
/** @typedef {{label: string, color: string, symbol?: SymbolName}} Key An entry of a legend. */

export const SERIES = Array.from({ length: 10 }, (_, index) => `var(--series-${index})`);

/** Plot's filled symbols, as the legend draws them. */
export const SYMBOL_PATHS = {
  circle: "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
  square: "M-5-5h10v10h-10z",
  triangle: "M0-6L6 5H-6z",
  diamond: "M0-7L4.5 0L0 7L-4.5 0z",
  cross: "M-6-2h4v-4h4v4h4v4h-4v4h-4v-4h-4z",
  star: "M0-7L1.6-2.2H6.7L2.5 .8L4.1 5.7L0 2.7L-4.1 5.7L-2.5 .8L-6.7-2.2H-1.6z",
  wye: "M1.8 1v5h-3.6v-5l-4.3-2.5l1.8-3.1L0-2.1l4.3-2.5l1.8 3.1z",
};

export const SYMBOLS = /** @type {SymbolName[]} */ (Object.keys(SYMBOL_PATHS));
