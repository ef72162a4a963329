"""Runs a program on a pseudo-terminal."""
import fcntl
import os
import pty
import select
import struct
import subprocess
import termios


class Terminal:
    """The program has the terminal for all three streams. Closing ends it."""

    def __init__(self, command, **options):
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 200, 200, 0, 0))
        self.process = subprocess.Popen(["setsid", "--ctty", "--wait", *map(str, command)],
                                        stdin=slave, stdout=slave, stderr=slave, **options)
        os.close(slave)

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def type(self, keys):
        os.write(self.master, keys.encode())

    def read(self, until=None):
        """What the program writes, until it has written this text or has ended."""
        seen = b""
        while until is None or until.encode() not in seen:
            assert select.select([self.master], [], [], 60)[0], f"stuck after {seen[-300:]!r}"
            try:
                seen += os.read(self.master, 65536)
            except OSError:
                assert until is None, f"ended after {seen!r}"
                self.process.wait()
                break
        return seen.decode(errors="replace")
