"""For ./dev screenshots: a picture of each stop of the tour, at each size, in a real language."""

import os
import re
import subprocess
from pathlib import Path

from window import xdotool

FOLDER = os.environ.get("COMPTOIR_PICTURES")
LANGUAGE = os.environ.get("COMPTOIR_PICTURES_LANGUAGE", "fr")
THEME = os.environ.get("COMPTOIR_PICTURES_THEME", "light")
SMALLEST, LARGEST = (683, 640), (1920, 1080)


def size_of(frame):
    geometry = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", frame.x_window))
    return int(geometry["WIDTH"]), int(geometry["HEIGHT"])


def grab(size):
    """Once two in turn are alike, or after a few, since a spinner never rests."""
    pictures = []
    while len(pictures) < 6 and (len(pictures) < 2 or pictures[-1] != pictures[-2]):
        pictures.append(subprocess.run(["import", "-silent", "-window", "root", "-crop", "%dx%d+0+0" % size, "-depth", "8", "ppm:-"],
                                       capture_output=True, check=True).stdout)
    return pictures[-1]


def save(name, size):
    path = Path(FOLDER, LANGUAGE, f"{name}.png")
    path.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["convert", "ppm:-", "-quality", "10", path], input=grab(size), check=True)


def resize(window, frame, size):
    """Returns the size that it took: GTK refuses less than it needs."""
    xdotool("windowsize", frame.x_window, *size)
    grab(size)
    window.wait(lambda: abs(frame.width - size_of(frame)[0]) < 20, "the new size")
    return size_of(frame)


def take(window, name, has_popover):
    """Returns what does not fit the smallest window. A dialog is taken as it opens, and in that window if it is larger."""
    name = re.sub(r"\W+", "-", name)
    frame, faults = window.frames()[0], []
    usual = size_of(frame)
    if has_popover:
        save(f"menu/{name}", window.size)
        return faults

    xdotool("windowraise", frame.x_window)  # There is no window manager to keep a dialog in front.
    is_dialog = len(window.frames()) > 1
    sizes = {tuple(map(min, usual, SMALLEST))} - {usual} if is_dialog else (SMALLEST, LARGEST)
    save(f"{'dialog' if is_dialog else usual[0]}/{name}", usual)
    for size in sizes:
        taken = resize(window, frame, size)
        save(f"{'small-dialog' if is_dialog else size[0]}/{name}", taken)
        faults += [f"{name} needs {taken}"] * (taken[0] > size[0] or taken[1] > size[1])
    if sizes:
        resize(window, frame, usual)
    return faults
