// Opens a record's pictures in a dialog, with zoom and full screen. Leaflet does the panning and
// zooming, and is loaded at the first click. At zoom 0, a unit is one pixel of the full picture.

const dialog = document.querySelector("dialog.viewer");
const links = [...document.querySelectorAll(".stage a[data-small]")];
const part = (selector) => dialog.querySelector(selector);
const MOST_ENLARGED = 2; // Zoom levels beyond the picture's own pixels.
let map, layers, leaflet, whole, shown = 0;

const loaded = (element) => new Promise((resolve, reject) => {
  element.addEventListener("load", () => resolve(element));
  element.addEventListener("error", reject);
});
const added = (tag, attributes) => loaded(document.head.appendChild(Object.assign(document.createElement(tag), attributes)));
const imageAt = (src) => loaded(Object.assign(new Image(), { src }));

// An IIIF image service's description, if it answers and its tiles can be asked for.
async function described(service) {
  try {
    const info = await (await fetch(`${service}/info.json`, { signal: AbortSignal.timeout(8000) })).json();
    const about = JSON.stringify([info["@context"], info.profile]);
    const [tiles] = info.tiles ?? [];
    if (!(info.width > 0 && info.height > 0) || (about.includes("level0") && !tiles)) return null;
    const side = Number(tiles?.width) || 512;
    return {
      width: Number(info.width),
      height: Number(info.height),
      tile: L.point(side, Number(tiles?.height) || side),
      coarsest: Math.floor(Math.log2(Math.max(...(tiles?.scaleFactors ?? [Math.max(info.width, info.height, side) / side])))),
      version: Number(about.match(/(?:api\/image|image-api)\/(\d)/)?.[1] ?? 2),
    };
  } catch {
    return null;
  }
}

// Tiles are asked for in the canonical form, which is the only one that a service of level 0 has.
function tileAddress(service, info, { x, y, z }) {
  const scale = 2 ** -(z + 1);
  const [left, top] = [x * info.tile.x * scale, y * info.tile.y * scale];
  const [wide, high] = [Math.min(info.tile.x * scale, info.width - left), Math.min(info.tile.y * scale, info.height - top)];
  const [width, height] = [Math.ceil(wide / scale), Math.ceil(high / scale)];
  const region = wide === info.width && high === info.height ? "full" : [left, top, wide, high].join();
  const size = info.version === 3 ? `${width},${height}` : `${width},`;
  return { src: `${service}/${region}/${size}/0/${info.version === 1 ? "native" : "default"}.jpg`, width, height };
}

// They are drawn at half their size, to be sharp between two zoom levels and on dense screens.
function tilesOf(service, info) {
  const Tiles = L.GridLayer.extend({
    createTile(place, done) {
      const tile = document.createElement("div");
      const { src, width, height } = tileAddress(service, info, place);
      const image = tile.appendChild(Object.assign(new Image(), { src, alt: "" }));
      Object.assign(image.style, { display: "block", width: `${width / 2}px`, height: `${height / 2}px` });
      loaded(image).catch(() => image.remove()).finally(() => done(null, tile));
      return tile;
    },
  });
  return new Tiles({ tileSize: info.tile.divideBy(2), bounds: whole, minZoom: -30, minNativeZoom: -info.coarsest - 1, maxNativeZoom: -1, pane: "overlayPane", zIndex: 2 });
}

function fit() {
  const isWhole = map.getZoom() === undefined || map.getZoom() <= map.getMinZoom();
  map.invalidateSize();
  if (!whole) return;
  const [{ x, y }, east, south] = [map.getSize(), whole.getEast(), -whole.getSouth()];
  const fitting = Math.log2(Math.min(x / east, y / south));
  Object.assign(map.options, { minZoom: fitting, maxZoom: Math.max(MOST_ENLARGED, fitting + 1) });
  if (isWhole || map.getZoom() < fitting) map.setView(whole.getCenter(), fitting, { animate: false });
}

async function show(number) {
  shown = (number + links.length) % links.length;
  const link = links[shown], { small, service, file } = link.dataset;
  if (file) part("a[download]").href = file;
  if (links.length > 1) part("[role=status]").textContent = `${shown + 1}/${links.length}`;
  layers.clearLayers();
  const [image, info] = await Promise.all([
    imageAt(link.href).catch(() => imageAt(small)).catch(() => null),
    service && described(service),
  ]);
  if (link !== links[shown] || !dialog.open) return;
  part(".failure").hidden = Boolean(image || info);
  if (!image && !info) return;
  whole = L.latLngBounds([-(info?.height ?? image.naturalHeight), 0], [0, info?.width ?? image.naturalWidth]);
  layers.clearLayers();
  map.setMaxBounds(null).options.minZoom = Infinity; // So that `fit` shows all of it.
  fit();
  map.setMaxBounds(whole);
  // The one large picture lies under the tiles, for as long as they are on their way.
  if (image) layers.addLayer(L.imageOverlay(image.src, whole, { zIndex: 1 }));
  if (info) layers.addLayer(tilesOf(service, info));
}

async function open(number) {
  try {
    await (leaflet ??= Promise.all([added("script", { src: dialog.dataset.script }), added("link", { rel: "stylesheet", href: dialog.dataset.style })]));
  } catch {
    location.assign(links[number].href);
    return;
  }
  dialog.showModal();
  if (!map) {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    map = L.map(part(".canvas"), { crs: L.CRS.Simple, zoomSnap: 0, zoomControl: false, trackResize: false, maxBoundsViscosity: 1, zoomAnimation: !still });
    map.attributionControl.setPrefix("Leaflet");
    layers = L.layerGroup().addTo(map);
    new ResizeObserver(() => dialog.open && fit()).observe(part(".canvas"));
  }
  part(".canvas").focus();
  show(number);
}

const actions = {
  previous: () => show(shown - 1),
  next: () => show(shown + 1),
  in: () => whole && map.zoomIn(),
  out: () => whole && map.zoomOut(),
  screen: () => (document.fullscreenElement ? document.exitFullscreen() : dialog.firstElementChild.requestFullscreen()),
  close: () => dialog.close(),
};
for (const button of dialog.querySelectorAll("[data-action]")) button.addEventListener("click", actions[button.dataset.action]);
part("[data-action=screen]").hidden = !document.fullscreenEnabled;
dialog.addEventListener("close", () => document.fullscreenElement && document.exitFullscreen());
// Leaflet keeps Escape for itself.
dialog.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close(), true);

links.forEach((link, number) => link.addEventListener("click", (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  open(number);
}));
Object.assign(document.getElementById("open-viewer"), { hidden: false }).addEventListener("click", () => open(0));
