// <pyepi-calculator name="two-by-two" lang="fr" a="171" …>: a frame as tall as its content.
import build from "pyepi:build";

const FIRST_HEIGHT = 900;
const folder = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

class PyepiCalculator extends HTMLElement {
  #frame = document.createElement("iframe");
  #observer = new MutationObserver(() => this.#load());

  /** @param {MessageEvent} event */
  #resize = ({ source, data }) => {
    if (source === this.#frame.contentWindow && data?.pyepiHeight > 0) {
      this.#frame.style.height = `${Number(data.pyepiHeight)}px`;
    }
  };

  connectedCallback() {
    this.#frame.style.cssText = `display:block;width:100%;height:${FIRST_HEIGHT}px;border:0`;
    this.#frame.loading = "lazy";
    this.#frame.allow = "clipboard-write";
    addEventListener("message", this.#resize);
    this.#observer.observe(this, { attributes: true });
    this.#load();
  }

  disconnectedCallback() {
    removeEventListener("message", this.#resize);
    this.#observer.disconnect();
  }

  #load() {
    const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    const name = this.getAttribute("name") ?? "";
    const asked = this.closest("[lang]")?.getAttribute("lang")?.toLowerCase().split("-")[0] ?? "";
    const lang = asked in build.titles ? asked : "en";
    if (!Object.hasOwn(build.inputs, name)) {
      const link = Object.assign(document.createElement("a"), {
        href: new URL(`${lang}/`, folder),
      });
      link.textContent = build.unknown[lang].replace("…", () => name);
      return root.replaceChildren(link);
    }
    /** @type {string[]} */
    const given = [...build.inputs[name], "typed"].filter((input) => this.hasAttribute(input));
    const inputs = new URLSearchParams(
      given.map((input) => [input, this.getAttribute(input) ?? ""]),
    );
    const page = `${lang}/${build.paths[name]}?embed`;
    const address = new URL(given.length ? `${page}#${inputs}` : page, folder).href;
    this.#frame.title = build.titles[lang][name];
    if (this.#frame.src !== address) this.#frame.src = address;
    if (!this.#frame.isConnected) root.replaceChildren(this.#frame);
  }
}

if (!customElements.get("pyepi-calculator"))
  customElements.define("pyepi-calculator", PyepiCalculator);
