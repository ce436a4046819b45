#include "batch/interrupt.h"

#include "base/output.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

/* A signal sets `pending` and then reads `holders`; a holder does the reverse. So one of them
 * always sees the other, and whoever finds no holder left ends the process. */
static atomic_int pending, holders;
static _Atomic pid_t watched_child;
static const char *_Atomic watched_file;

static void die(int number) {
    static const char cause[] =
        "vtkshot: an input file was cut short or failed while it was being read\n";
    const pid_t child = watched_child;
    const char *file = watched_file;
    if (child > 0 && kill(child, SIGKILL) == 0)
        waitpid(child, NULL, 0);
    if (file != NULL)
        unlink(file);
    if (number == SIGBUS) {
        const ssize_t written = write(STDERR_FILENO, cause, sizeof cause - 1);
        (void)written;
        _exit(2);
    }
    signal(number, SIG_DFL);
    raise(number);
}

static _Noreturn void wait_for_the_end(void) {
    for (;;)
        pause();
}

/* A read of a mapped file that has shrunk raises SIGBUS, and would again if this returned. */
static void on_signal(int number) {
    pending = number;
    if (holders == 0)
        die(number);
    if (number == SIGBUS)
        wait_for_the_end();
}

void interrupt_install(void) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, hangup;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* not under nohup */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void interrupt_hold(void) {
    holders++;
    if (pending == 0)
        return;
    interrupt_release();
    wait_for_the_end();
}

void interrupt_release(void) {
    if (--holders == 0 && pending != 0)
        die(pending);
}

void interrupt_watch(pid_t child, const char *temporary) {
    watched_child = child;
    watched_file = temporary;
}

bool interrupt_safe_save(const char *path, const void *bytes, size_t size, VtkshotError *error) {
    if (output_is_in_place(path)) /* a pipe may block for ever */
        return output_save(path, bytes, size, error);
    interrupt_hold();
    const bool ok = output_save(path, bytes, size, error);
    interrupt_release();
    return ok;
}
