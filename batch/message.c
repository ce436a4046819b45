#include "batch/message.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define SECONDS_BETWEEN_UPDATES 0.1

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static bool quiet;

static struct {
    const char *verb;
    size_t total, done, skipped;
    double start, shown_at;
    bool enabled, on_screen;
} progress;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void erase_progress(void) {
    if (progress.on_screen)
        fputs("\r\033[K", stderr);
    progress.on_screen = false;
}

static void say(const char *prefix, const char *text) {
    pthread_mutex_lock(&lock);
    erase_progress();
    fprintf(stderr, "%s%s\n", prefix, text);
    pthread_mutex_unlock(&lock);
}

PRINTF_LIKE(2, 0)
static void say_formatted(const char *prefix, const char *format, va_list arguments) {
    char raw[4096];
    vsnprintf(raw, sizeof raw, format, arguments);
    VtkshotError line;
    error_set(&line, "%s", raw);
    say(prefix, line.message);
}

void message_be_quiet(void) {
    quiet = true;
}

bool message_is_quiet(void) {
    return quiet;
}

void message_error(const VtkshotError *error) {
    say("vtkshot: ", error->message);
}

void message_warning(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!quiet)
        say_formatted("vtkshot: warning: ", format, arguments);
    va_end(arguments);
}

void message_notice(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!quiet)
        say_formatted("vtkshot: ", format, arguments);
    va_end(arguments);
}

void message_note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!quiet && isatty(STDERR_FILENO))
        say_formatted("", format, arguments);
    va_end(arguments);
}

void progress_begin(const char *verb, size_t total) {
    progress.verb = verb;
    progress.total = total;
    progress.done = progress.skipped = 0;
    progress.start = seconds_now();
    progress.shown_at = progress.start - SECONDS_BETWEEN_UPDATES;
    progress.enabled = !quiet && total > 1 && isatty(STDERR_FILENO);
}

void progress_step(bool skipped) {
    if (!progress.enabled)
        return;
    pthread_mutex_lock(&lock);
    const double now = seconds_now();
    progress.done++;
    progress.skipped += skipped;
    if (!skipped && now - progress.shown_at >= SECONDS_BETWEEN_UPDATES) {
        const double each = (now - progress.start) / (double)(progress.done - progress.skipped);
        const long left = (long)(each * (double)(progress.total - progress.done) + 0.5);
        fprintf(stderr, "\r%s %zu/%zu (%zu%%), %ld:%02ld left\033[K", progress.verb, progress.done,
                progress.total, 100 * progress.done / progress.total, left / 60, left % 60);
        progress.shown_at = now;
        progress.on_screen = true;
    }
    pthread_mutex_unlock(&lock);
}

double progress_end(void) {
    erase_progress();
    progress.enabled = false;
    return seconds_now() - progress.start;
}
