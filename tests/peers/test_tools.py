"""vtkshot with the programs that people run it under and beside."""

import html
import json
import os
import re
import shutil

from support import ROOT, VTKSHOT, Case

KNOT = ROOT / "data" / "knot.vtk"


def write_steps(folder, count):
    folder.mkdir()
    for step in range(count):
        (folder / f"step_{step}.vtk").write_text(
            "# vtk DataFile Version 3.0\nstep\nASCII\nDATASET STRUCTURED_POINTS\n"
            f"DIMENSIONS 2 2 2\nORIGIN {step % 7} 0 0\nPOINT_DATA 8\nSCALARS s int\n"
            f"0 1 2 3 4 5 6 {step}\n"
        )


class Batch(Case):
    def test_three_mpi_ranks_equal_one_process(self):
        write_steps(self.folder / "in", 11)
        mpirun = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--host", "localhost:3", "-n", 3]
        for name, work in (("orbit", ["orbit", KNOT, "--frames", 11]), ("series", ["render", "in"])):
            command = [VTKSHOT, *work, "--size", "160x120", "-o"]
            self.call(*command, f"{name}_one/%d.png")
            self.call(*mpirun, *command, f"{name}_three/%d.png", "--shard", "auto")
            self.assert_same_files(f"{name}_one", f"{name}_three", 11)
        # Each rank must have drawn its own share only.
        script = f'"{VTKSHOT}" render in --shard auto -o rank$OMPI_COMM_WORLD_RANK/%d.png'
        self.call(*mpirun, "sh", "-c", script)
        self.assertEqual(sorted(os.listdir(self.folder / "rank2")), ["2.png", "5.png", "8.png"])

    def test_ten_thousand_files_take_the_memory_of_a_few(self):
        peaks = []
        for count in (100, 10000):
            write_steps(self.folder / f"in{count}", count)
            command = [VTKSHOT, "render", f"in{count}", "--size", "96x96", "-o", f"out{count}/%d.png"]
            self.call("/usr/bin/time", "-o", "peak", "-f", "%M", *command)
            peaks.append(int((self.folder / "peak").read_text()) / 1024)
            self.assertEqual(len(os.listdir(self.folder / f"out{count}")), count)
        print(f"{peaks[0]:.1f} and {peaks[1]:.1f} MB ... ", end="")
        # The list of names grows, by under a megabyte, and the heap grows in steps of two.
        self.assertLess(peaks[1], peaks[0] + 5)

    def test_movies_have_every_frame_at_an_odd_size(self):
        for ending, size in ((".mp4", (102, 78)), (".webm", (101, 77)), (".gif", (101, 77))):
            name = f"my movie{ending}"
            self.call(VTKSHOT, "orbit", KNOT, "--size", "101x77", "--frames", 13, "--fps", 20, "-o", name)
            probe = self.call("ffprobe", "-v", "error", "-count_frames", "-show_streams", "-of", "json", name)
            stream = json.loads(probe)["streams"][0]
            self.assertEqual(stream["nb_read_frames"], "13")
            self.assertEqual(stream["r_frame_rate"], "20/1")
            self.assertEqual((stream["width"], stream["height"]), size)
        self.assertEqual(len(os.listdir(self.folder)), 3)

    def test_movies_keep_their_colours(self):
        for name in ("m.mp4", "m.webm"):
            self.call(VTKSHOT, "orbit", KNOT, "--size", "64x64", "--frames", 2, "--background", "#10e020", "-o", name)
            stream = json.loads(self.call("ffprobe", "-v", "error", "-show_streams", "-of", "json", name))["streams"][0]
            tags = [stream[key] for key in ("color_space", "color_primaries", "color_transfer")]
            self.assertEqual(tags, ["bt709", "bt709", "iec61966-2-1"])
            self.call("ffmpeg", "-v", "error", "-y", "-i", name, "-frames:v", 1, "-f", "rawvideo", "-pix_fmt", "rgb24", "raw")
            for level, expected in zip((self.folder / "raw").read_bytes(), (0x10, 0xE0, 0x20)):
                self.assertAlmostEqual(level, expected, delta=4)


# Added to a copy of the report. It works the controls and writes down what it sees.
PROBE = """<script>addEventListener("load", async () => {
  const viewer = document.querySelector(".viewer"), wipe = viewer.querySelector(".wipe");
  const corner = () => Array.from(wipe.getContext("2d").getImageData(1, 1, 1, 1).data);
  const captions = () => Array.from(viewer.querySelectorAll(".zoom + figcaption"), c => c.textContent);
  const seen = {names: Array.from(document.querySelectorAll(".name"), name => name.textContent),
                widths: Array.from(document.images, image => image.naturalWidth),
                requests: performance.getEntriesByType("resource").length,
                injected: "injected" in window, first: captions(), slides: [], blinks: []};
  const slider = viewer.querySelector("[type=range]");
  for (const value of [slider.max, 0]) {
    slider.value = value;
    slider.dispatchEvent(new Event("input"));
    seen.slides.push(corner());
  }
  const box = wipe.getBoundingClientRect();
  wipe.dispatchEvent(new MouseEvent("mousemove", {clientX: box.right - 1, clientY: box.top + 1}));
  seen.pointed = captions();
  viewer.querySelector("[type=checkbox]").click();
  for (const delay of [750, 500]) {
    await new Promise(resolve => setTimeout(resolve, delay));
    seen.blinks.push(corner());
  }
  document.title = JSON.stringify(seen);
});</script>"""


class Report(Case):
    def test_the_page_works_in_a_browser(self):
        hostile = "\"'><img src=x onerror=injected=1><script>injected=1;<!--&amp; $(x).png"
        for side, color, zoom in (("a", "#ff0000", 1), ("b", "#0000ff", 1.02)):
            draw = [VTKSHOT, "render", KNOT, "--size", "60x50", "-o"]
            self.call(*draw, f"{side}/{hostile}", "--background", color)
            self.call(*draw, f"{side}/slight.png", "--zoom", zoom)
            self.call(*draw, f"{side}/same.png")
        self.call(VTKSHOT, "diff", "a", "b", "--report", "report.html", status=1)
        shutil.rmtree(self.folder / "a")
        shutil.rmtree(self.folder / "b")
        page = self.folder / "report.html"
        page.write_text(page.read_text().replace("</body>", PROBE + "</body>"))

        flags = (
            "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
            "--disable-component-update --disable-sync --virtual-time-budget=5000 --dump-dom"
        ).split() + (["--no-sandbox"] if os.geteuid() == 0 else [])
        dom = self.call("chromium", *flags, f"--user-data-dir={self.folder}/profile", page.as_uri())
        seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))
        red, blue = [255, 0, 0, 255], [0, 0, 255, 255]
        self.assertEqual(seen["names"], [hostile, "slight.png", "same.png"])
        self.assertEqual((seen["injected"], seen["requests"], seen["widths"]), (False, 0, [60] * 6))
        self.assertEqual(seen["first"], ["reference at 0,0: (255, 0, 0)", "candidate at 0,0: (0, 0, 255)"])
        self.assertEqual(seen["pointed"][1], "candidate at 59,49: (0, 0, 255)")
        self.assertEqual(seen["slides"], [red, blue])
        self.assertEqual(seen["blinks"], [red, blue])
