"""A stand-in for the desktop's browser, which keeps a copy of the page that it is given."""

import subprocess


class Browser:
    """Becomes the default for HTML in those XDG folders."""

    def __init__(self, data, config):
        self.copy = data / "browsed"
        for folder in data / "applications", config:
            folder.mkdir(parents=True, exist_ok=True)
        (data / "applications/browser.desktop").write_text(
            f"[Desktop Entry]\nType=Application\nName=Browser\nMimeType=text/html;\nExec=install %f {self.copy}\n")
        subprocess.run(["update-desktop-database", data / "applications"], check=True)
        with open(config / "mimeapps.list", "a") as defaults:
            defaults.write("[Default Applications]\ntext/html=browser.desktop\n")

    def take_page(self):
        """The page, once all of it has come; otherwise None."""
        page = self.copy.read_bytes() if self.copy.exists() else b""
        if not page.endswith(b"</html>\n"):
            return None
        self.copy.unlink()
        return page.decode()
