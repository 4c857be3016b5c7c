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
