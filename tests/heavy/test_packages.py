"""The ways to ship catena: the .deb, the source archive, and a clone."""
import re
import shutil
import tarfile

from harness import catena
from installed import BUILD, InstalledCase, call, files_under, make

VERSION = catena("--version").stdout.split()[1]


class Packages(InstalledCase):
    def test_the_deb(self):
        make("deb")
        package = BUILD / f"catena_{VERSION}_{call('dpkg', '--print-architecture').strip()}.deb"
        root, control = self.scratch(), self.scratch()
        call("dpkg-deb", "-x", package, root)
        call("dpkg-deb", "-e", package, control)
        self.renders_slides(root / "usr/bin/catena")

        libdir = next(root.glob("usr/lib/*/libcatena.so")).parent
        for static in (False, True):
            self.runs_the_example(libdir, static, {"CPATH": str(root / "usr/include"), "LIBRARY_PATH": str(libdir)})

        depends = {item.split()[0] for item in call("dpkg-deb", "-f", package, "Depends").split(",")}
        needed = re.findall(r"NEEDED.*\[(.*)\]", call("readelf", "-d", root / "usr/bin/catena"))
        self.assertIn("libcairo.so.2", needed)
        for library in needed:
            owners = {line.split(":")[0] for line in call("dpkg", "-S", f"*/{library}").splitlines()}
            self.assertTrue(owners & depends, library)

        self.assertEqual({line.split()[1] for line in call("dpkg-deb", "-c", package).splitlines()}, {"root/root"})
        call("md5sum", "--check", control / "md5sums", cwd=root)
        notice = (root / "usr/share/doc/catena/copyright").read_text()
        for words in ("DejaVu", "Bitstream, Inc.", "Permission is hereby granted"):
            self.assertIn(words, notice)
        self.assertNotIn("GPL", notice)
        self.assertIn("--scope", call("man", "-M", root / "usr/share/man", "catena"))
        self.assertIn("usr/share/zsh/vendor-completions/_catena", files_under(root))

    def test_from_the_archive_through_a_clone_that_is_then_deleted(self):
        make("dist")
        name, work, prefix = f"catena-{VERSION}", self.scratch(), self.scratch()
        archive = BUILD / f"{name}.tar.gz"
        with tarfile.open(archive) as members:
            self.assertEqual({path.split("/")[0] for path in members.getnames()}, {name})
            self.assertFalse({path.split("/")[1] for path in members.getnames()} & {"build", ".git"})
        call("tar", "-xf", archive, "-C", work)
        origin = work / name
        call("make", "dist", "BUILD=build", cwd=origin)
        self.assertEqual((origin / "build" / archive.name).read_bytes(), archive.read_bytes())

        call("git", "init", "-q", cwd=origin)
        call("git", "add", ".", cwd=origin)
        call("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm", "Import", cwd=origin)
        call("git", "clone", "-q", origin.as_uri(), work / "clone")
        call("make", "install", "BUILD=build", "CFLAGS=-O0", "LDCONFIG=true", f"PREFIX={prefix}", cwd=work / "clone")
        self.assertEqual(call("git", "status", "--porcelain", cwd=work / "clone"), "")
        shutil.rmtree(origin)
        shutil.rmtree(work / "clone")
        self.renders_slides(prefix / "bin" / "catena")
        self.runs_the_example(prefix / "lib", static=False)
