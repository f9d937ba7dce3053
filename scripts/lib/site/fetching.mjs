// Runs in the page. It fetches the files of WebAssembly, and moves the bars that show how much has come.

/** The bytes of all the files that are on their way. */
const progress = { expected: 0, received: 0, files: 0 };

function showProgress() {
  for (const bar of document.querySelectorAll("progress.fetched")) {
    bar.setAttribute("max", String(progress.expected));
    bar.setAttribute("value", String(progress.received));
  }
}

/**
 * @param {string} name
 * @param {number} size
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
async function download(name, size) {
  if (progress.files++ === 0) progress.expected = progress.received = 0;
  progress.expected += size;
  try {
    const response = await fetch(new URL(name, import.meta.url));
    if (!response.ok || !response.body) throw new Error(`${name} was refused with status ${response.status}`);
    const [bytes, reader] = [new Uint8Array(size), response.body.getReader()];
    for (let filled = 0; ; ) {
      const { value } = await reader.read();
      if (!value) return bytes.subarray(0, filled);
      bytes.set(value, filled);
      filled += value.length;
      progress.received += value.length;
      showProgress();
    }
  } finally {
    progress.files--;
  }
}

/**
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return bytes;
}

/**
 * The single file holds each one in an element. The type is set here, since some hosts do not know it.
 * @param {{ name: string, size: number }} file
 * @returns {Promise<Response>}
 */
export async function fetchWasm({ name, size }) {
  const inline = document.getElementById(name)?.textContent;
  return new Response(inline ? decoded(inline) : await download(name, size), { headers: { "content-type": "application/wasm" } });
}
