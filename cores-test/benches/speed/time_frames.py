"""Prints the seconds that libretro.py takes for a core's frames.

Usage: time_frames.py WARM_UP_FRAMES TIMED_FRAMES CORE [GAME]
"""

import sys
import time

from libretro import HardwareContext, MultiVideoDriver, Session


class VideoDriver(MultiVideoDriver):
    """The default driver says that it cannot repeat a frame until a game runs, and Gambatte refuses."""

    @property
    def can_dupe(self) -> bool:
        return True


def time_frames(session: Session, count: int) -> float:
    # A software frame is copied as it arrives. An OpenGL frame is read back only on request.
    is_opengl: bool = session.video.active_context != HardwareContext.NONE
    start: float = time.perf_counter()
    for _ in range(count):
        session.run()
        if is_opengl and session.video.screenshot() is None:
            sys.exit("libretro.py has no picture of the frame")
    return time.perf_counter() - start


def main(warm_up_frames: str, timed_frames: str, core: str, game: str | None = None) -> None:
    with Session(core, game, video=VideoDriver) as session:
        time_frames(session, int(warm_up_frames))
        seconds: float = time_frames(session, int(timed_frames))
    print(f"\n{seconds}")


if __name__ == "__main__":
    main(*sys.argv[1:])
