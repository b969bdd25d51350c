"""What is not a regular file is written through, and what it already held is kept."""

import os
import subprocess
import sys

import pytest

from exactwalk._files import atomic_write

pytestmark = pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="descriptors have no names here")


@pytest.mark.parametrize("mode", ["ab", "wb"])
def test_standard_output_redirected_to_a_log(files, mode):
    log = files.folder / "log"
    command = [sys.executable, "-m", "exactwalk", "convert", files.write("1 2\n2 3\n"), "/dev/stdout", "--to", "graph6"]
    with log.open(mode, buffering=0) as stream:
        stream.write(b"before\n")
        subprocess.run(command, stdout=stream, check=True)
        stream.write(b"after\n")
    assert log.read_bytes() == b"before\nBg\nafter\n"


def test_a_link_to_a_descriptor(files):
    log, link = files.write("before\n"), files.folder / "link"
    with log.open("ab") as held:
        link.symlink_to(f"/dev/fd/{held.fileno()}")
        with atomic_write(link) as stream:
            stream.write(b"more\n")
    assert log.read_text() == "before\nmore\n" and link.is_symlink()


def test_a_descriptor_that_is_open_for_reading_is_not_written(files):
    path = files.write("kept")
    with path.open("rb") as held, pytest.raises(OSError), atomic_write(f"/dev/fd/{held.fileno()}") as stream:
        stream.write(b"lost")
    assert path.read_text() == "kept"


def test_a_named_pipe(files):
    os.mkfifo(pipe := files.folder / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with atomic_write(pipe) as stream:
            stream.write(b"through")
        assert reader.read() == b"through" and pipe.is_fifo()


def test_a_link_to_a_file_still_has_the_file_replaced(files):
    path, link = files.write("old"), files.folder / "link"
    link.symlink_to(path)
    with atomic_write(link) as stream:
        stream.write(b"new")
    assert path.read_text() == "new" and link.is_symlink()
