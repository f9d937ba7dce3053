// Explains a start that fails. It is a plain script, so that it runs where modules and WebAssembly do not.
(function () {
  /** @param {string} message */
  function explain(message) {
    var line = document.getElementById("loading-message");
    if (line) line.textContent = message;
    var bar = document.querySelector("#loading progress");
    if (bar) bar.setAttribute("hidden", "");
  }

  function explainFailure() {
    explain(
      location.protocol === "file:"
        ? "This copy has to be served from a web server. To run from a disk, open rejection-lab.html instead."
        : "The lab could not start. Reload the page. If that does not help, use a recent Chrome, Edge, Firefox or Safari, " +
            "or the single file rejection-lab.html where this page is in a sandbox."
    );
  }

  // The lab sets the theme once it starts. Until then, a reader in the dark is not shown a white page.
  if (matchMedia("(prefers-color-scheme: dark)").matches) document.documentElement.setAttribute("data-theme", "dark");

  if (typeof WebAssembly !== "object") {
    explain("This browser cannot run the lab, because WebAssembly is missing or turned off. Use a recent Chrome, Edge, Firefox or Safari.");
  } else {
    window.addEventListener("error", explainFailure, true);
    window.addEventListener("unhandledrejection", explainFailure);
  }

  var reload = document.getElementById("reload");
  if (reload) {
    reload.addEventListener("click", function () {
      location.reload();
    });
  }
})();
