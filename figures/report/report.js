"use strict";

function openLinkedEntry() {
  const entry = document.getElementById(location.hash.slice(1));
  if (entry instanceof HTMLDetailsElement) {
    entry.open = true;
    entry.scrollIntoView();
  }
}

// A figure that was shrunk to fit a phone can be seen at its own size, and scrolled.
for (const image of document.querySelectorAll(".frame img")) {
  image.addEventListener("click", () => image.classList.toggle("full-size"));
}

// On a phone, the contents would push the first figure off the screen.
if (matchMedia("(max-width: 40rem)").matches) document.querySelector("nav details")?.removeAttribute("open");

window.addEventListener("hashchange", openLinkedEntry);
openLinkedEntry();
