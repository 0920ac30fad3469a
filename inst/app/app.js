// The browser's side of explore_communities(). Users' names reach the page through textContent or
// as HTML that R has escaped, and never as markup.
(() => {
  "use strict";

  const byId = (id) => document.getElementById(id);
  const send = (name, value) => Shiny.setInputValue(name, value, { priority: "event" });
  const narrow = window.matchMedia("(max-width: 899px)");

  // ---- The tip that names what is under the pointer

  function showTip(text, x, y) {
    const tip = byId("tip");
    tip.textContent = text;
    tip.hidden = false;
    const page = document.documentElement;
    const fitsBelow = y + 16 + tip.offsetHeight < page.clientHeight;
    tip.style.left = `${Math.max(4, Math.min(x + 12, page.clientWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${fitsBelow ? y + 16 : y - 12 - tip.offsetHeight}px`;
  }

  function hideTip() {
    byId("tip").hidden = true;
  }

  document.addEventListener("pointermove", (event) => {
    const named = event.target.closest("[data-tip]");
    if (named) showTip(named.dataset.tip, event.clientX, event.clientY);
    else if (!event.target.closest(".app-figure")) hideTip();
  });
  document.addEventListener("scroll", hideTip, true);

  // ---- Sliders. Each moves a box, and it is the box that R reads.

  function setControl(control, value) {
    if (control.type === "checkbox") control.checked = value;
    else if (control.matches("input, select")) control.value = value;
    else control.querySelectorAll("input").forEach((radio) => (radio.checked = radio.value === value));
    control.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function placeSlider(slider) {
    const text = byId(slider.dataset.box).value;
    const value = Number(text.replace(/Inf$/, "Infinity"));
    const position = "log" in slider.dataset ? Math.log10(value) : value;
    if (text === "" || Number.isNaN(position)) return;
    const min = Number(slider.min);
    const max = Number(slider.max);
    slider.value = Math.min(max, Math.max(min, position));
    slider.setAttribute("aria-valuetext", text);
    slider.parentElement.style.setProperty("--at", (slider.value - min) / (max - min));
  }

  function connectSlider(slider) {
    const box = byId(slider.dataset.box);
    slider.addEventListener("input", () => {
      const value = "log" in slider.dataset ? (10 ** slider.value).toPrecision(3) : slider.value;
      setControl(box, Number(value));
    });
    for (const type of ["input", "change"]) box.addEventListener(type, () => placeSlider(slider));
    placeSlider(slider);
  }

  // ---- Figures: a picture, and the marks in it that can be hovered, clicked and stepped through

  let opened = {};

  class Figure {
    constructor(element) {
      this.element = element;
      this.image = element.appendChild(new Image());
      this.rings = element.appendChild(document.createElement("div"));
      this.message = element.appendChild(document.createElement("p"));
      this.image.alt = "";
      this.marks = [];
      this.current = -1;
      new ResizeObserver(() => this.resized()).observe(element);
      element.addEventListener("pointermove", (event) => this.point(this.markAt(event)));
      element.addEventListener("pointerleave", () => this.point(-1));
      element.addEventListener("blur", () => this.point(-1));
      element.addEventListener("click", (event) => this.open(this.markAt(event)));
      element.addEventListener("keydown", (event) => this.pressed(event));
    }

    resized() {
      const { clientWidth: width, clientHeight: height } = this.element;
      const ratio = Math.min(2, window.devicePixelRatio);
      const size = width > 0 ? { width, height, ratio } : null;
      const report = () => Shiny.setInputValue(`${this.element.id}_size`, size);
      clearTimeout(this.timer);
      // A figure that comes into sight is drawn at once, and one that is dragged when it rests.
      this.timer = setTimeout(report, this.wasInSight && size ? 250 : 0);
      this.wasInSight = width > 0;
    }

    show({ status, src, description, code, marks }, message = "") {
      this.element.dataset.status = status;
      this.message.textContent = message;
      this.marks = (marks?.x ?? []).map((_, row) =>
        Object.fromEntries(Object.entries(marks).map(([name, values]) => [name, values[row]])),
      );
      this.marks.sort((a, b) => (a.community ?? Infinity) - (b.community ?? Infinity));
      if (status === "done") {
        const keys = ". The arrow keys step through them, and Enter opens one.";
        Object.assign(this.image, { src, alt: description });
        this.element.dataset.code = code;
        this.element.tabIndex = marks ? 0 : -1;
        this.element.setAttribute("role", marks ? "application" : "group");
        this.element.setAttribute("aria-label", description + (marks ? keys : ""));
      }
      if (this.current >= 0) hideTip();
      this.current = -1;
      this.drawRings();
    }

    markAt(event) {
      const box = this.element.getBoundingClientRect();
      const gaps = this.marks.map((mark) => {
        const dx = box.left + mark.x * box.width - event.clientX;
        const dy = box.top + mark.y * box.height - event.clientY;
        return Math.hypot(dx, dy) - mark.radius * box.width;
      });
      const least = Math.min(...gaps);
      return least < 12 ? gaps.indexOf(least) : -1;
    }

    point(index) {
      if (index === this.current) return;
      this.current = index;
      const mark = this.marks[index];
      const box = this.element.getBoundingClientRect();
      if (mark) showTip(mark.tip, box.left + mark.x * box.width, box.top + mark.y * box.height);
      else hideTip();
      this.element.style.cursor = mark?.community ? "pointer" : "";
      this.drawRings();
    }

    open(index) {
      const mark = this.marks[index];
      if (mark?.node) send("node", mark.node);
      else if (mark?.community) send("open", mark.community);
      if (mark?.community) revealInspector = true;
    }

    pressed(event) {
      const count = this.marks.length;
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (count === 0) return;
      if (step) this.point((Math.max(this.current, step > 0 ? -1 : 0) + step + count) % count);
      else if (event.key === "Enter" || event.key === " ") this.open(this.current);
      else return;
      event.preventDefault();
    }

    drawRings() {
      const rings = this.marks.flatMap((mark, index) => {
        const isSingledOut = index === this.current || (mark.node && mark.node === opened.node);
        const isOpen = mark.community && mark.community === opened.community;
        if (!isSingledOut && !isOpen) return [];
        const ring = document.createElement("i");
        ring.className = isSingledOut || !mark.node ? "strong" : "";
        ring.style.left = `${100 * mark.x}%`;
        ring.style.top = `${100 * mark.y}%`;
        if (!mark.node) ring.style.width = `calc(${200 * mark.radius}% + 8px)`;
        return [ring];
      });
      this.rings.replaceChildren(...rings);
    }
  }

  const figureOf = (element) => (element.figure ??= new Figure(element));
  const figures = new Shiny.OutputBinding();
  Object.assign(figures, {
    find: (scope) => $(scope).find(".app-figure"),
    renderValue: (element, value) => figureOf(element).show(value),
    renderError: (element, error) => figureOf(element).show({ status: "none" }, error.message),
    clearError: () => {},
  });
  Shiny.outputBindings.register(figures, "hyperwalk.figure");

  // ---- Buttons and keys

  let revealInspector = false; // In a narrow pane, a community opens below the figure.
  let focusAfter = null; // The output that takes the focus when the pressed button goes away.
  let takeFirstMatch = false; // Enter was pressed in the search box.

  function act(button) {
    const { action, value } = button.dataset;
    if (action === "node") setControl(byId("query"), "");
    if (action === "node" || action === "open") focusAfter = "community";
    if (action === "close") focusAfter = "communities";
    send(action, value);
  }

  function stepList(button) {
    const list = byId(button.dataset.list);
    const next = list.options[list.selectedIndex + Number(button.dataset.step)];
    if (next) setControl(list, next.value);
  }

  async function copyScript(button) {
    getSelection().selectAllChildren(byId("script"));
    await navigator.clipboard.writeText(byId("script").textContent);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  }

  function openFirstMatch() {
    const matches = document.querySelector("#matches [data-query]");
    if (!takeFirstMatch || matches?.dataset.query !== byId("query").value) return;
    takeFirstMatch = false;
    matches.querySelector("button")?.click();
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-action]") ?? target.closest("tr")?.querySelector("button");
    if (button) act(button);
    else if (target.dataset.step) stepList(target);
    else if (target.id === "copy") copyScript(target);
  });

  document.addEventListener("keydown", (event) => {
    takeFirstMatch = event.key === "Enter" && event.target.id === "query";
    openFirstMatch();
    if (event.key === "Escape") hideTip();
  });

  $(document).on("shiny:value", ({ name }) =>
    // The event comes just before the output changes.
    setTimeout(() => {
      if (name === "matches") openFirstMatch();
      if (name === "community" && revealInspector && narrow.matches) {
        byId("community").scrollIntoView({ behavior: "smooth", block: "center" });
      }
      if (name === "community") revealInspector = false;
      if (name === "community" || name === "is_open") moveFocus();
    }, 30),
  );

  function moveFocus() {
    const target = focusAfter && byId(focusAfter).querySelector("h2, table button");
    if (!target?.offsetParent) return;
    target.focus();
    if (focusAfter === "communities" || !byId("community").matches(".recalculating")) focusAfter = null;
  }

  // ---- Messages from R

  Shiny.addCustomMessageHandler("controls", (values) => {
    for (const [id, value] of Object.entries(values)) if (byId(id)) setControl(byId(id), value);
  });

  Shiny.addCustomMessageHandler("search", (status) => (document.body.dataset.search = status));

  Shiny.addCustomMessageHandler("opened", (value) => {
    opened = value;
    figureOf(byId("figure")).drawRings();
  });

  Shiny.addCustomMessageHandler("activity", (lanes) => {
    for (const lane of ["quick", "slow"]) {
      const row = byId(`activity_${lane}`);
      const job = lanes[lane];
      row.hidden = !job;
      if (!job) continue;
      const left = typeof job.left === "string" ? `, ${job.left} left` : "";
      row.querySelector("span").textContent = job.doing + left;
      const bar = row.querySelector("progress");
      if (typeof job.percent === "string") bar.value = job.percent;
      else bar.removeAttribute("value");
    }
  });

  Shiny.addCustomMessageHandler("finished", (_) => {
    const note = document.createElement("p");
    note.className = "finished";
    note.textContent = "The app has ended. You can close this page, and go back to R.";
    for (const part of document.body.children) part.inert = true;
    document.body.append(note);
  });

  $(document).one("shiny:connected", () => {
    document.querySelectorAll(".app-figure").forEach(figureOf);
  });

  $(() => {
    document.querySelectorAll("[data-box]").forEach(connectSlider);
    const foldSettings = () => byId("settings")?.toggleAttribute("open", !narrow.matches);
    narrow.addEventListener("change", foldSettings);
    foldSettings();
  });
})();
