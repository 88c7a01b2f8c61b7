import multiprocessing
import os
import signal

from ringspell_service.documents.workers import WORTH_SHARING, Workers


def test_an_interrupt_leaves_workers_that_are_still_starting_to_their_parent(capfd):
    others = set(multiprocessing.active_children())
    with Workers(2) as workers:
        results = workers.map(abs, [-1, -2, -3], WORTH_SHARING)
        started = set(multiprocessing.active_children()) - others
        for child in started:
            os.kill(child.pid, signal.SIGINT)
        assert (len(started), list(results)) == (2, [1, 2, 3])
    assert capfd.readouterr().err == ""
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])
