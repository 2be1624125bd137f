// How a row's template lies in the kernel's memory, in slots. The host compiles this file too.

export const SLOT_BYTES = 272;
/** What a slot holds after a field and a length, and the longest run that is printed whole. */
export const MAX_CELL_BYTES = 256;
export const MAX_STEPS = 24;
export const MAX_ROW_PERIOD = 64;
export const MAX_KERNEL_CLASS_PERIOD = 16;
export const MAX_ROW_BYTES = 2 * MAX_STEPS * SLOT_BYTES;

export const NAME = 0;
export const NAME_IN_ID = NAME + SLOT_BYTES;
export const STEPS = NAME_IN_ID + SLOT_BYTES;
/** Per period, its feature type. */
export const TYPES = STEPS + MAX_STEPS * SLOT_BYTES;
export const RECORD_LENGTH = TYPES + (MAX_ROW_PERIOD + 1) * SLOT_BYTES;
/** Five columns, for rows that are not the kernel's own. */
export const COPIED_ROWS = 1000;
export const COPIED = RECORD_LENGTH + 16;
export const INPUT_BYTES = COPIED + 5 * 4 * COPIED_ROWS;
