// A preview that follows the mapping as it changes. The pages work without this file too.
// `renew` and `announcer` are console.js's.
"use strict";

for (const input of document.querySelectorAll("input[data-most]")) {
  input.addEventListener("change", () => {
    const tooLarge = input.files[0]?.size > Number(input.dataset.most);
    input.setCustomValidity(tooLarge ? input.dataset.tooLarge : "");
    input.reportValidity();
  });
}

const mapping = document.getElementById("mapping");
if (mapping) {
  const RELOADING = ".adding, [data-reloads]"; // These change the form itself, and load the page anew.
  let saving = Promise.resolve();
  let asked = 0;
  let timer;

  async function save(button, number) {
    const body = new URLSearchParams(new FormData(mapping));
    for (const input of mapping.querySelectorAll(`:is(${RELOADING}) [name]`)) body.delete(input.name);
    if (button) body.set(button.name, button.value);
    try {
      const reply = await fetch(mapping.action, { method: "POST", body });
      const page = new DOMParser().parseFromString(await reply.text(), "text/html");
      if (!page.getElementById("mapping") || page.querySelector("[role=alert]")) throw new Error();
      if (number !== asked) return; // The form has changed again, and this would undo it.
      for (const region of mapping.querySelectorAll("[data-live]")) {
        renew(region, page.getElementById(region.id));
      }
      mapping.removeAttribute("aria-busy");
      announcer.textContent = mapping.dataset.updated;
    } catch {
      mapping.submit(); // The page that answers says what is wrong.
    }
  }

  // One request at a time, so that the last choice is also the last to be stored.
  function update(button, delay) {
    const number = ++asked;
    mapping.setAttribute("aria-busy", "true");
    announcer.textContent = "";
    clearTimeout(timer);
    timer = setTimeout(() => (saving = saving.then(() => save(button, number))), delay);
  }

  document.getElementById("update")?.remove();
  // Arrow keys change a menu at every step.
  mapping.addEventListener("change", (event) => event.target.closest(RELOADING) || update(null, 250));
  mapping.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (button?.name === "continue" || button?.closest(RELOADING) || document.activeElement.closest(RELOADING)) {
      clearTimeout(timer);
      if (!mapping.hasAttribute("aria-busy")) return;
      event.preventDefault();
      asked++;
      saving.then(() => {
        mapping.removeAttribute("aria-busy");
        // With no save under way we are still within this submission, and a second is ignored.
        setTimeout(() => mapping.requestSubmit(button));
      });
      return;
    }
    event.preventDefault();
    if (button?.dataset.fills) {
      const menu = document.getElementById(button.dataset.fills);
      menu.value = button.dataset.with;
      menu.focus();
    }
    update(button?.name === "turn" ? button : null, 0);
  });
}
