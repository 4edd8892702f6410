#define _XOPEN_SOURCE 700 /* realpath() */

#include "os/os.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static bool holding_signals;
static sigset_t caller_signals;

bool os_path_is_taken(const char *path)
{
    return access(path, F_OK) == 0 || errno != ENOENT;
}

uint64_t os_file_size(FILE *stream)
{
    struct stat about;

    return fstat(fileno(stream), &about) == 0 ? (uint64_t)about.st_size : 0;
}

static int write_and_close(FILE *stream, const void *data, size_t size)
{
    if (!stream) {
        return errno;
    }
    const bool written = fwrite(data, 1, size, stream) == size && fflush(stream) == 0 &&
                         (fsync(fileno(stream)) == 0 || errno == EINVAL);
    const int error = written ? 0 : errno;

    return fclose(stream) != 0 && !error ? errno : error;
}

static int replace(const char *path, mode_t mode, const void *data, size_t size)
{
    char draft[PATH_MAX];

    if (snprintf(draft, sizeof draft, "%s.XXXXXX", path) >= (int)sizeof draft) {
        return ENAMETOOLONG;
    }
    const int fd = mkstemp(draft);

    if (fd < 0) {
        return errno;
    }
    /* A memory stick has no modes, which is no reason to fail. */
    (void)fchmod(fd, mode);

    int error = write_and_close(fdopen(fd, "wb"), data, size);

    if (!error && rename(draft, path) != 0) {
        error = errno;
    }
    if (error) {
        unlink(draft);
    }
    return error;
}

int os_save_file(const char *path, const void *data, size_t size)
{
    char target[PATH_MAX];
    struct stat about;

    if (stat(path, &about) != 0) {
        const mode_t mask = umask(0);

        umask(mask);
        return replace(path, 0666 & ~mask, data, size);
    }
    if (!S_ISREG(about.st_mode)) {
        return write_and_close(fopen(path, "wb"), data, size);
    }
    if (access(path, W_OK) != 0 || !realpath(path, target)) {
        return errno;
    }
    return replace(target, about.st_mode & 0777, data, size);
}

int os_print_to_memory(void (*print)(FILE *out, const void *ctx), const void *ctx, char **text,
                       size_t *size)
{
    FILE *memory = open_memstream(text, size);

    if (!memory) {
        return ENOMEM;
    }
    print(memory, ctx);
    return fclose(memory) == 0 ? 0 : ENOMEM;
}

bool os_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

bool os_terminal_can_redraw(void)
{
    const char *terminal = getenv("TERM");

    return terminal && strcmp(terminal, "dumb") != 0;
}

const char *os_terminal_locale(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};

    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
        const char *value = getenv(variables[i]);

        if (value && value[0]) {
            return value;
        }
    }
    return "";
}

void os_hold_signals(void)
{
    static const int held[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGTSTP, SIGALRM};

    if (!holding_signals) {
        sigprocmask(SIG_SETMASK, NULL, &caller_signals);
        holding_signals = true;
    }
    sigset_t signals = caller_signals;

    for (size_t i = 0; i < sizeof held / sizeof *held; i++) {
        sigaddset(&signals, held[i]);
    }
    sigprocmask(SIG_SETMASK, &signals, NULL);
}

void os_release_signals(void)
{
    if (holding_signals) {
        holding_signals = false;
        sigprocmask(SIG_SETMASK, &caller_signals, NULL);
    }
}

static void find_stop_signals(sigset_t *stop)
{
    struct sigaction hangup;

    sigemptyset(stop);
    sigaddset(stop, SIGINT);
    sigaddset(stop, SIGTERM);
    sigaddset(stop, SIGQUIT);
    sigaddset(stop, SIGALRM);
    /* A held signal arrives even if it is ignored, and nohup must keep a log running. */
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) {
        sigaddset(stop, SIGHUP);
    }
}

bool os_wait_unless_stopped(int64_t ns)
{
    const struct timespec time = {(time_t)(ns / 1000000000), (long)(ns % 1000000000)};
    sigset_t stop;
    int taken;

    find_stop_signals(&stop);
    sigprocmask(SIG_SETMASK, &stop, NULL);
    do {
        taken = sigtimedwait(&stop, NULL, &time);
    } while (taken < 0 && errno == EINTR);
    os_hold_signals();
    return taken < 0;
}

int64_t os_now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
