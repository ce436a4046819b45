#include "batch/movie.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "batch/interrupt.h"
#include "batch/message.h"
#include "image/image.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
extern char **environ;
#endif

/* Players want 4:2:0, which in H.264 needs even sides, and assume the BT.709 matrix. */
#define COLOR_TAGS "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1"
#define H264 "-c:v libx264 -crf 18 -pix_fmt yuv420p " COLOR_TAGS

typedef struct {
    const char *ending, *filter, *arguments;
    bool is_h264;
    double most_fps;
} MovieFormat;

static const MovieFormat formats[] = {
    {".mp4", "scale=out_color_matrix=bt709", H264 " -movflags +faststart -f mp4", true, INFINITY},
    {".mov", "scale=out_color_matrix=bt709", H264 " -movflags +faststart -f mov", true, INFINITY},
    {".mkv", "scale=out_color_matrix=bt709", H264 " -f matroska", true, INFINITY},
    {".webm", "scale=out_color_matrix=bt709,format=yuv420p|yuva420p",
     "-c:v libvpx-vp9 -crf 28 -b:v 0 -cpu-used 4 -row-mt 1 " COLOR_TAGS " -f webm", false,
     INFINITY},
    /* A palette for each frame, because one for all would keep every frame in memory. Delays are in
     * hundredths of a second, and browsers take a delay of one for ten. */
    {".gif", "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1",
     "-c:v gif -f gif", false, 50},
};

static const MovieFormat *format_of(const char *path) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (text_ends_with(path, formats[i].ending))
            return &formats[i];
    return NULL;
}

bool movie_is_named(const char *path) {
    return format_of(path) != NULL;
}

/* Writes ffmpeg's arguments with blanks between them. The path may hold blanks, and is added later.
 */
static void write_words(char *words, size_t size, const MovieFormat *format,
                        const FigureRequest *request, double fps) {
    char padding[96] = "";
    const Color back = request->background;
    if (format->is_h264 && (request->size[0] % 2 || request->size[1] % 2))
        snprintf(padding, sizeof padding, "pad=%d:%d:0:0:0x%02x%02x%02x,",
                 request->size[0] + request->size[0] % 2, request->size[1] + request->size[1] % 2,
                 color_channel(back, 0), color_channel(back, 1), color_channel(back, 2));
    snprintf(
        words, size,
        "ffmpeg -hide_banner -loglevel error -y -f rawvideo -pixel_format %s -video_size %dx%d "
        "-framerate %s -i pipe:0 -vf %s%s %s",
        back ? "rgb24" : "rgba", request->size[0], request->size[1], number_format(fps, 9).text,
        padding, format->filter, format->arguments);
}

/* Returns an errno value. */
static int start_ffmpeg(Movie *movie, char *words, int input) {
    enum { MOST_WORDS = 64 };
    char *arguments[MOST_WORDS + 2], *rest = NULL;
    int count = 0;
    for (char *word = strtok_r(words, " ", &rest); word && count < MOST_WORDS;
         word = strtok_r(NULL, " ", &rest))
        arguments[count++] = word;
    /* With ./ in front, ffmpeg cannot take a name for an option or a protocol. */
    Buffer path = {0};
    buffer_printf(&path, "%s%s", movie->file.temporary[0] == '/' ? "" : "./",
                  movie->file.temporary);
    arguments[count] = buffer_text(&path);
    arguments[count + 1] = NULL;
    posix_spawn_file_actions_t actions;
    int status = path.failed ? ENOMEM : posix_spawn_file_actions_init(&actions);
    if (status == 0) {
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, fileno(movie->complaints), STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, fileno(movie->complaints), STDERR_FILENO);
        status = posix_spawnp(&movie->child, "ffmpeg", &actions, NULL, arguments, environ);
        posix_spawn_file_actions_destroy(&actions);
    }
    buffer_free(&path);
    return status;
}

static bool start(Movie *movie, const char *path, char *words, VtkshotError *error) {
    int ends[2];
    if (!output_open(&movie->file, path, error))
        return false;
    movie->complaints = tmpfile();
    if (movie->complaints == NULL || pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 ||
        fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0)
        return FAIL(error, "%s: cannot start ffmpeg: %s", path, strerror(errno));
    movie->pipe = (Output){.name = path, .file = ends[1]};
    const int status = start_ffmpeg(movie, words, ends[0]);
    close(ends[0]);
    if (status == 0)
        return true;
    movie->child = 0;
    if (status == ENOENT)
        return FAIL(
            error,
            "%s: a movie needs ffmpeg, which is not on the PATH; install it, or write PNG frames",
            path);
    return FAIL(error, "%s: cannot start ffmpeg: %s", path, strerror(status));
}

bool movie_open(Movie *movie, const char *path, const FigureRequest *request, double fps,
                VtkshotError *error) {
    const MovieFormat *format = format_of(path);
    *movie = (Movie){.file = {.file = -1}, .pipe = {.file = -1}};
    if (output_is_in_place(path))
        return FAIL(error, "%s: a movie must be a regular file", path);
    if (request->background == 0 && format->is_h264)
        return FAIL(error, "%s: %s cannot hold transparency; use .webm or .gif", path,
                    format->ending);
    if (fps > format->most_fps)
        message_warning(
            "%s: browsers play a faster %s far too slowly, so it gets %g frames a second", path,
            format->ending, format->most_fps);
    char words[512];
    write_words(words, sizeof words, format, request, real_min(fps, format->most_fps));
    interrupt_hold();
    const bool ok = start(movie, path, words, error);
    interrupt_watch(movie->child, movie->file.temporary);
    interrupt_release();
    if (!ok)
        movie_close(movie, false, NULL);
    return ok;
}

/* Ends the input and waits. True if ffmpeg succeeded; the error quotes it either way. */
static bool finish(Movie *movie, VtkshotError *error) {
    int status = 0;
    siginfo_t ended;
    output_abandon(&movie->pipe);
    /* The child is left unreaped until it is no longer watched, so its number cannot be reused. */
    while (waitid(P_PID, (id_t)movie->child, &ended, WEXITED | WNOWAIT) != 0 && errno == EINTR)
        continue;
    interrupt_watch(0, movie->file.temporary);
    waitpid(movie->child, &status, 0);
    movie->child = 0;
    char line[400] = "";
    if (fseek(movie->complaints, 0, SEEK_SET) != 0 || !fgets(line, sizeof line, movie->complaints))
        snprintf(line, sizeof line, "it %s %d and wrote no whole movie",
                 WIFEXITED(status) ? "ended with status" : "was killed by signal",
                 WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
    error_set(error, "%s: ffmpeg failed: %s", movie->file.name, text_trim(line));
    /* At this log level ffmpeg is silent unless it has failed, and on a full disk it can exit 0. */
    return status == 0 && ftell(movie->complaints) == 0;
}

bool movie_add(Movie *movie, const VtkshotImage *image, VtkshotError *error) {
    if (output_write(&movie->pipe, image->pixels, image_stride(image) * (size_t)image->height,
                     error))
        return true;
    finish(movie, error);
    return false;
}

bool movie_close(Movie *movie, bool keep, VtkshotError *error) {
    struct stat status;
    if (movie->child > 0 && !keep)
        kill(movie->child, SIGKILL);
    bool ok = movie->child > 0 && finish(movie, keep ? error : NULL) && keep &&
              stat(movie->file.temporary, &status) == 0 && status.st_size > 0;
    interrupt_hold();
    interrupt_watch(0, NULL);
    ok = ok && output_commit(&movie->file, error);
    output_abandon(&movie->file);
    interrupt_release();
    output_abandon(&movie->pipe);
    if (movie->complaints != NULL)
        fclose(movie->complaints);
    return ok || !keep;
}
