
// Days that have passed since the page was written go among the earlier games, latest first.
const now = new Date();
const today = new Date(now - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
for (const coming of document.querySelectorAll(".coming")) {
  const played = coming.parentNode.querySelector(".played");
  const rows = [...coming.lastElementChild.children];
  const over = rows.filter((row) => row.dataset.date < today);
  if (over.length) {
    const all = [...over.reverse(), ...played.lastElementChild.children];
    all.sort((a, b) => (b.dataset.date ?? "").localeCompare(a.dataset.date ?? ""));
    played.lastElementChild.append(...all);
    played.hidden = false;
    coming.hidden = over.length === rows.length;
  }
}

// Online, a calendar can be subscribed to, and then follows every change.
if (location.protocol.startsWith("http")) {
  for (const link of document.querySelectorAll("a.calendar:not([download])")) {
    const copy = link.cloneNode();
    copy.href = link.href.replace(/^https?:/, "webcal:");
    copy.textContent = "Subscribe";
    link.after(copy);
  }
}

// The team that was picked last time opens at once. Some browsers keep nothing for a file.
try {
  const key = `matchday ${document.title}`;
  const picked = localStorage.getItem(key);
  if (!location.hash && document.getElementById(picked)) location.replace(`#${picked}`);
  document.querySelector(".picker")?.addEventListener("click", (event) => {
    if (event.target.hash) localStorage.setItem(key, decodeURIComponent(event.target.hash.slice(1)));
  });
} catch {}
