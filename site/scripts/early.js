document.documentElement.classList.add("scripted");
document.documentElement.classList.toggle("linked", location.hash.includes("="));
document.documentElement.classList.toggle("projecting", /[?&]project\b/.test(location.search));
document.documentElement.classList.toggle(
  "embedded",
  // Moodle adds embed=1 to the address of any file that it shows.
  new URLSearchParams(location.search).getAll("embed").some((value) => value !== "1"),
);
// On Back, Safari resets whatever has autocomplete="off", and leaves the rest of the page as it was.
addEventListener("pagehide", ({ persisted }) => {
  if (!persisted) return;
  const controls = [...document.querySelectorAll("[autocomplete=off]")];
  for (const control of controls) control.removeAttribute("autocomplete");
  const restore = () => {
    for (const control of controls) control.setAttribute("autocomplete", "off");
  };
  addEventListener("pageshow", restore, { once: true });
});
