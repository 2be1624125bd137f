export declare const SLOT_BYTES = 272;
/** What a slot holds after a field and a length, and the longest run that is printed whole. */
export declare const MAX_CELL_BYTES = 256;
export declare const MAX_STEPS = 24;
export declare const MAX_ROW_PERIOD = 64;
export declare const MAX_KERNEL_CLASS_PERIOD = 16;
export declare const MAX_ROW_BYTES: number;
export declare const NAME = 0;
export declare const NAME_IN_ID: number;
export declare const STEPS: number;
/** Per period, its feature type. */
export declare const TYPES: number;
export declare const INPUT_BYTES: number;
