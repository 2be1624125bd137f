// A dropped file as UTF-8, unpacked if it is gzip.

type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

const GZIP = /^\x1f\x8b/;
/** gzip with an extra field named BC. */
const BGZIP = /^\x1f\x8b\x08\x04.{8}BC/s;
const ADVICE = "unpack it first, or use the repetend command";

export async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, 14).arrayBuffer()));
  if (BGZIP.test(head)) throw new Error(`it is compressed with bgzip, which browsers cannot unpack; ${ADVICE}`);
  const utf16 = head.startsWith("\xff\xfe") ? "utf-16le" : head.startsWith("\xfe\xff") ? "utf-16be" : undefined;
  let stream: Bytes = file.stream();
  if (GZIP.test(head)) stream = stream.pipeThrough(new DecompressionStream("gzip"));
  if (utf16) stream = stream.pipeThrough(new TextDecoderStream(utf16)).pipeThrough(new TextEncoderStream());
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (cause) {
    if (!GZIP.test(head)) throw cause;
    throw new Error(`its gzip is cut short, corrupt or in several parts; ${ADVICE}`, { cause });
  }
}
