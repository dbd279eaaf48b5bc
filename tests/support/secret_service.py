"""A gnome-keyring of the test's own, on the private bus."""

import signal
import subprocess

from window import wait_for


def keyring_runs():
    return b"true" in subprocess.run(
        ["gdbus", "call", "--session", "-d", "org.freedesktop.DBus", "-o", "/", "-m",
         "org.freedesktop.DBus.NameHasOwner", "org.freedesktop.secrets"], capture_output=True).stdout


def start_keyring(add_cleanup):
    """Returns its process, unlocked. add_cleanup is that of the test or of its class."""
    def stop():
        daemon.terminate()
        daemon.send_signal(signal.SIGCONT)
        daemon.wait()
        wait_for(lambda: not keyring_runs(), "the keyring to end")

    daemon = subprocess.Popen(["gnome-keyring-daemon", "--foreground", "--unlock", "--components=secrets"],
                              stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    daemon.stdin.write(b"test")
    daemon.stdin.close()
    add_cleanup(stop)
    wait_for(keyring_runs, "the keyring")
    return daemon
