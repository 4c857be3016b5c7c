// Small comforts. Every page works without them.

// A picture whose link is dead gives way to its thumbnail, or else to a note.
function replaceDead(image) {
  const { smaller, missing } = image.dataset;
  if (smaller && smaller !== image.getAttribute("src")) {
    image.src = smaller;
  } else if (missing) {
    const note = document.createElement("span");
    note.className = "blank";
    note.textContent = missing;
    image.replaceWith(note);
  }
}

for (const image of document.querySelectorAll("img[data-missing]")) {
  image.addEventListener("error", () => replaceDead(image));
  if (image.complete && image.currentSrc && !image.naturalWidth) replaceDead(image);
}

for (const button of document.querySelectorAll("button[data-copies]")) {
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(document.getElementById(button.dataset.copies).textContent);
    button.textContent = button.dataset.done;
  });
}

// Suggestions under a search box, as an ARIA combobox.
for (const input of document.querySelectorAll("input[data-suggests]")) {
  const kinds = JSON.parse(input.dataset.kinds);
  const list = document.createElement("ul");
  Object.assign(list, { id: "suggestions", className: "suggestions", hidden: true });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", input.dataset.label);
  input.form.append(list);
  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  let chosen = -1, waiting, request;

  const choose = (place) => {
    chosen = place;
    [...list.children].forEach((option, each) => option.setAttribute("aria-selected", each === place));
    if (place < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[place].id);
  };
  const show = (suggestions) => {
    list.replaceChildren(...suggestions.map(({ text, kind }, place) => {
      const option = document.createElement("li");
      option.id = `suggestion-${place}`;
      option.setAttribute("role", "option");
      option.textContent = text;
      // The signs in a name must not be read as operators.
      option.dataset.words = kind === "word" ? text : text.replace(/["“”„«»*]|(?<=^|\s)-/g, " ");
      if (kinds[kind]) option.append(" ", Object.assign(document.createElement("small"), { textContent: kinds[kind] }));
      return option;
    }));
    list.hidden = !suggestions.length;
    input.setAttribute("aria-expanded", !list.hidden);
    choose(-1);
  };
  const stop = () => {
    clearTimeout(waiting);
    request?.abort();
  };
  const close = () => {
    stop();
    show([]);
  };
  const ask = async () => {
    request = new AbortController();
    try {
      const reply = await fetch(`${input.dataset.suggests}?${new URLSearchParams({ q: input.value })}`, { signal: request.signal });
      show(reply.ok ? (await reply.json()).suggestions : []);
    } catch {
      // Typed past, or offline. The box works without.
    }
  };

  close();
  input.addEventListener("blur", close);
  input.addEventListener("input", () => {
    stop();
    choose(-1);
    waiting = setTimeout(ask, 150);
  });
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = list.children.length + 1; // The box itself is one.
    if (step) choose(((chosen + 1 + step + stops) % stops) - 1);
    else if (event.key === "Escape") close();
    else if (event.key === "Enter" && chosen >= 0) input.value = list.children[chosen].dataset.words;
    if (step || event.key === "Escape") event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault()); // Keeps the focus in the box.
  list.addEventListener("click", ({ target }) => {
    const option = target.closest("li");
    if (!option) return;
    input.value = option.dataset.words;
    input.form.submit();
  });
}
