// Follows the server's events, and shows whether they are arriving.

const SILENCE_MS = 35_000;
const RETRY_MS = 3000;

export const EVERYTHING = { news: true, many: true, stations: [] };

export function follow(onChange) {
  let source;
  let timer;

  const show = (connected) => {
    const light = document.getElementById("live");
    light.textContent = connected ? "● Live" : "✕ Offline";
    light.classList.toggle("on", connected);
    document.getElementById("offline").hidden = connected;
  };
  const after = (wait, action) => {
    clearTimeout(timer);
    timer = setTimeout(action, wait);
  };
  const lost = () => {
    show(false);
    source.close();
    after(RETRY_MS, connect);
  };
  const heard = (change) => {
    show(true);
    after(SILENCE_MS, lost);
    onChange(change);
  };

  // A browser has only six connections to a server, so a hidden tab gives its own up.
  function connect() {
    source?.close();
    clearTimeout(timer);
    if (document.hidden) return;
    source = new EventSource("api/events");
    source.onopen = () => heard(EVERYTHING);
    source.onerror = lost;
    source.addEventListener("change", (event) => heard(JSON.parse(event.data)));
  }

  document.addEventListener("visibilitychange", connect);
  connect();
}
