// Live progress, and a sign of work on slow forms. Every page works without this file.
"use strict";

const announcer = document.createElement("p");
announcer.className = "visually-hidden";
announcer.setAttribute("role", "status");
document.body.append(announcer);

const words = document.querySelector(".console").dataset;
const isBusy = (page) => page.querySelector("[data-busy]") !== null;
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
const focusable = (region) => [...region.querySelectorAll("a, button, select, input, [tabindex]")];

function renew(region, fresh) {
  if (!fresh || fresh.isEqualNode(region)) return;
  const focused = focusable(region).indexOf(document.activeElement);
  const scrolled = region.querySelector(".sheet")?.scrollLeft;
  region.replaceWith(fresh);
  fresh.querySelector(".sheet")?.scrollTo(scrolled, 0);
  focusable(fresh)[focused]?.focus({ preventScroll: true });
}

async function follow() {
  let wait = 300;
  while (isBusy(document)) {
    await pause(wait);
    if (document.hidden) continue;
    const started = Date.now();
    try {
      const reply = await fetch(location.href);
      if (reply.redirected || reply.status === 404) return location.reload();
      if (!reply.ok) throw new Error(reply.statusText);
      const page = new DOMParser().parseFromString(await reply.text(), "text/html");
      for (const region of document.querySelectorAll("[data-live]")) {
        renew(region, page.getElementById(region.id));
      }
      // A slow page is asked for less often, so that watching costs the harvest little.
      wait = Math.max(Math.min(wait * 1.5, 1500), 5 * (Date.now() - started));
    } catch {
      wait = 5000; // The server may be restarting.
    }
  }
  const state = document.querySelector("[data-announce]")?.textContent ?? "";
  announcer.textContent = `${words.ended} ${state}`;
}

if (isBusy(document)) follow();

for (const form of document.querySelectorAll("form[data-slow]")) {
  form.addEventListener("submit", (event) => {
    if (form.querySelector(".waiting")) return event.preventDefault();
    event.submitter?.classList.add("waiting");
    announcer.textContent = words.working;
    // The operator may stop the request, and must then be able to send another.
    setTimeout(() => event.submitter?.classList.remove("waiting"), 20000);
  });
  addEventListener("pageshow", () => form.querySelector(".waiting")?.classList.remove("waiting"));
}
