document.documentElement.classList.add("scripted");
document.documentElement.classList.toggle("linked", location.hash.includes("="));
document.documentElement.classList.toggle(
  "embedded",
  new URLSearchParams(location.search).has("embed"),
);
