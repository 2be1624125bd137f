/** The compiled kernel. The build writes binary.js. */
export const KERNEL_BASE64: string;
