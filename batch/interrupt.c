#include "batch/interrupt.h"

#include "base/memory.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* A signal sets `pending` and then reads `holders`; a holder does the reverse. So one of them
 * always sees the other, and whoever finds no holder left ends the process. */
static atomic_int pending, holders;
static _Atomic pid_t watched_child;
static const char *_Atomic watched_file;

static atomic_bool page_was_lost;
static size_t page_size;

static void die(int number) {
    const pid_t child = watched_child;
    const char *file = watched_file;
    if (child > 0 && kill(child, SIGKILL) == 0)
        waitpid(child, NULL, 0);
    if (file != NULL)
        unlink(file);
    signal(number, SIG_DFL);
    raise(number);
}

static _Noreturn void wait_for_the_end(void) {
    for (;;)
        pause();
}

static void on_signal(int number) {
    pending = number;
    if (holders == 0)
        die(number);
}

/* Reading a mapped file past its end, after a writer has cut it short, raises SIGBUS. A page of
 * zeros takes the lost one's place, so the read goes on, and input_check then fails that one file.
 */
static void on_bus_error(int number, siginfo_t *info, void *context) {
    (void)context;
    const int saved = errno;
    uint8_t *band = (uint8_t *)info->si_addr - (uintptr_t)info->si_addr % page_size;
    if (info->si_code != BUS_ADRERR ||
        mmap(band, page_size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) ==
            MAP_FAILED)
        die(number);
    page_was_lost = true;
    errno = saved;
}

void interrupt_install(void) {
    /* A signal that the parent ignores, as nohup and a shell's & do, stays ignored. */
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, before;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(endings[i], &action, NULL);
    page_size = (size_t)sysconf(_SC_PAGESIZE);
    action.sa_sigaction = on_bus_error;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGBUS, &action, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool interrupt_check_reads(VtkshotError *error) {
    return !page_was_lost ||
           FAIL(error,
                "part of an input could not be read from its disk; the results may be wrong");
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

void interrupt_poll(Output *output) {
    if (pending == 0)
        return;
    output_abandon(output);
    interrupt_release();
    wait_for_the_end();
}

void interrupt_watch(pid_t child, const char *temporary) {
    watched_child = child;
    watched_file = temporary;
}

bool interrupt_hold_for(const char *path) {
    if (output_is_in_place(path))
        return false;
    interrupt_hold();
    return true;
}

bool interrupt_safe_save(const char *path, const void *bytes, size_t size, VtkshotError *error) {
    const bool is_held = interrupt_hold_for(path), ok = output_save(path, bytes, size, error);
    if (is_held)
        interrupt_release();
    return ok;
}
