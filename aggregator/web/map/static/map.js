// Draws the page's list of clusters on a map, and asks for a new list when the map moves.
(() => {
  const frame = document.getElementById("map");
  const list = document.getElementById("clusters");
  frame.hidden = false;
  const map = L.map(frame, {
    attributionControl: false,
    zoomControl: false,
    preferCanvas: true,
    minZoom: 1,
    maxZoom: frame.dataset.tiles ? 17 : 13,
    maxBounds: [[-85, -200], [85, 200]],
  });
  L.control.zoom({ zoomInTitle: frame.dataset.zoomIn, zoomOutTitle: frame.dataset.zoomOut }).addTo(map);
  const ground = L.layerGroup().addTo(map);
  const markers = L.layerGroup().addTo(map);
  if (frame.dataset.tiles) L.tileLayer(frame.dataset.tiles, { referrerPolicy: "origin" }).addTo(map);

  const numbers = (text) => text.split(",").map(Number);
  const within = (degrees, limit) => Math.max(-limit, Math.min(limit, degrees)).toFixed(5);
  const boxOf = (b) => [within(b.getWest(), 180), within(b.getSouth(), 90), within(b.getEast(), 180), within(b.getNorth(), 90)].join();
  function boundsOf(text) {
    const [west, south, east, north] = numbers(text);
    return L.latLngBounds([south, west], [north, east < west ? 180 : east]);
  }

  function drawMarkers() {
    markers.clearLayers();
    for (const item of list.querySelectorAll("li")) {
      const link = item.querySelector(".found");
      const count = Number(item.dataset.count);
      const size = 24 + 7 * Math.log10(count);
      const label = document.createElement("span");
      label.textContent = count.toLocaleString(document.documentElement.lang, { notation: "compact" });
      const className = "byName" in item.dataset ? "cluster by-name" : "cluster";
      const icon = L.divIcon({ html: label, className, iconSize: [size, size] });
      // The list beside the map gives the same to a keyboard.
      const marker = L.marker(numbers(item.dataset.point), { icon, title: link.textContent, keyboard: false, zIndexOffset: count });
      marker.addTo(markers).on("click", () => {
        if (count > 12 && map.getZoom() < 11) map.setView(marker.getLatLng(), map.getZoom() + 3);
        else location.assign(link.href);
      });
    }
  }

  function drawGround({ land = [], lakes = [], borders = [] }) {
    const coast = { interactive: false, weight: 0.7, color: "#9fb4bd", fillOpacity: 1 };
    ground.clearLayers();
    for (const ring of land) L.polygon(ring, { ...coast, fillColor: "#faf8f4" }).addTo(ground);
    for (const ring of lakes) L.polygon(ring, { ...coast, fillColor: "#dbe9ef" }).addTo(ground);
    L.polyline(borders, { interactive: false, weight: 1, color: "#b9b1a1" }).addTo(ground);
  }

  let pending;
  async function refresh() {
    pending?.abort();
    const { signal } = (pending = new AbortController());
    const asked = new URLSearchParams(location.search);
    asked.set("bbox", boxOf(map.getBounds()));
    history.replaceState(null, "", `?${asked}`);
    try {
      const reply = await fetch(`${frame.dataset.clusters}?${asked}`, { signal });
      if (reply.ok) {
        list.innerHTML = await reply.text();
        drawMarkers();
      }
      if (!frame.dataset.tiles) {
        const wider = boxOf(map.getBounds().pad(0.5));
        drawGround(await (await fetch(`${frame.dataset.outlines}?bbox=${wider}`, { signal })).json());
      }
    } catch (error) {
      if (error.name !== "AbortError") throw error;
    }
  }

  // The list has the largest first. The last hundredth may be stray, and does not set the view.
  function mainBoxes() {
    const items = [...list.querySelectorAll("li")];
    const total = items.reduce((sum, item) => sum + Number(item.dataset.count), 0);
    const boxes = [];
    let shown = 0;
    for (const item of items) {
      if (shown < 0.99 * total) boxes.push(item.dataset.box);
      shown += Number(item.dataset.count);
    }
    return boxes;
  }

  const boxes = frame.dataset.box ? [frame.dataset.box] : mainBoxes();
  const all = boxes.map(boundsOf).reduce((whole, each) => whole.extend(each), L.latLngBounds([]));
  map.on("moveend", refresh);
  if (boxes.length) map.fitBounds(all, frame.dataset.box ? {} : { maxZoom: list.querySelector("[data-exact]") ? 12 : 9, padding: [24, 24] });
  else map.fitWorld();
})();
