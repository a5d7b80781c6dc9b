// Gives the page's heading to book.css, which prints it on every sheet.

const words = [...document.querySelectorAll(".page-head > :is(h1, p)")].map((node) => node.textContent.replace(/\s+/g, " ").trim());
document.documentElement.style.setProperty("--page-head", `"${words.join(" · ").replace(/["\\]/g, "\\$&")}"`);
