// Shows one step at a time, and marks its point in the picture.
(() => {
  "use strict";
  const [walk, controls, slider, back, forward, position, all] =
    ["walk", "controls", "slider", "back", "forward", "position", "all"].map(id => document.getElementById(id));
  if (!controls) return;
  const steps = [...walk.querySelectorAll(".step")];
  let current = 0;

  function show(wanted) {
    current = Math.max(0, Math.min(steps.length - 1, wanted));
    const step = steps[current];
    const pivots = Number(step.dataset.pivots);
    for (const each of walk.querySelectorAll(".stage, .step")) {
      each.classList.toggle("current", each.contains(step));
    }
    for (const shape of walk.querySelectorAll("#picture [data-pivots]")) {
      shape.classList.toggle("current", Number(shape.dataset.pivots) === pivots);
      shape.classList.toggle("ahead", Number(shape.dataset.pivots) > pivots);
    }
    slider.value = current + 1;
    position.value = `${current + 1} / ${steps.length}`;
    // A button that was truly disabled would lose the keyboard's focus.
    back.setAttribute("aria-disabled", current === 0);
    forward.setAttribute("aria-disabled", current === steps.length - 1);
    walk.classList.toggle("stepping", !all.checked);
  }

  function go(wanted) {
    all.checked = false;
    show(wanted);
    const {top, bottom} = walk.getBoundingClientRect();
    if (top > innerHeight / 2 || bottom < innerHeight / 2) walk.scrollIntoView();
  }

  back.addEventListener("click", () => go(current - 1));
  forward.addEventListener("click", () => go(current + 1));
  slider.addEventListener("input", () => go(slider.valueAsNumber - 1));
  all.addEventListener("change", () => show(current));
  document.addEventListener("keydown", event => {
    const change = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    // A table that has the focus keeps these keys, to scroll sideways.
    if (!change || isModified || event.target.matches(".grid")) return;
    event.preventDefault();
    go(current + change);
  });
  controls.hidden = false;
  show(0);
})();
