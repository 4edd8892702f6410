#define _XOPEN_SOURCE 700 /* realpath() */

#include "tool.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LARGEST_INPUT (16L * 1024 * 1024)

/* The functions below return 0 or an errno. */

static int read_all(FILE *stream, struct cli_file *out)
{
    struct stat about;

    if (fstat(fileno(stream), &about) == 0 && about.st_size > LARGEST_INPUT) {
        return EFBIG;
    }
    /* A pipe does not tell its size. Pages that stay untouched cost nothing. */
    uint8_t *data = malloc(LARGEST_INPUT + 1);

    if (!data) {
        return ENOMEM;
    }
    const size_t size = fread(data, 1, LARGEST_INPUT + 1, stream);
    const int error = ferror(stream) ? errno : 0;

    if (error || size > LARGEST_INPUT) {
        free(data);
        return error ? error : EFBIG;
    }
    out->data = data;
    out->size = size;
    return 0;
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

static int save(const char *path, const void *data, size_t size)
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

int cli_load_file(struct cli *cli, const char *path, struct cli_file *out)
{
    FILE *stream = strcmp(path, "-") == 0 ? cli->in : fopen(path, "rb");

    if (!stream) {
        return CLI_FAIL(cli, CLI_FILE, "cannot open %s: %s", path, strerror(errno));
    }
    const int error = read_all(stream, out);

    if (stream != cli->in) {
        fclose(stream);
    }
    if (error == EFBIG) {
        return CLI_FAIL(cli, CLI_FILE, "%s is over 16 MB, far too large for a gauge's file", path);
    }
    return error ? CLI_FAIL(cli, CLI_FILE, "cannot read %s: %s", path, strerror(error)) : CLI_OK;
}

int cli_load_input(struct cli *cli)
{
    return cli_load_file(cli, cli->args[0], &cli->input);
}

int cli_refuse_input(struct cli *cli, size_t line, const char *cause)
{
    return line ? CLI_FAIL(cli, CLI_FILE, "%s, line %zu: %s", cli->args[0], line, cause)
                : CLI_FAIL(cli, CLI_FILE, "%s: %s", cli->args[0], cause);
}

int cli_save_file(struct cli *cli, const char *path, const void *data, size_t size)
{
    const int error = save(path, data, size);

    return error ? CLI_FAIL(cli, CLI_FILE, "cannot write %s: %s", path, strerror(error)) : CLI_OK;
}

int cli_print_to(struct cli *cli, const char *path, void (*print)(FILE *out, const void *ctx),
                 const void *ctx)
{
    char *text = NULL;
    size_t size = 0;

    if (!path || strcmp(path, "-") == 0) {
        print(cli->out, ctx);
        return CLI_OK;
    }
    FILE *memory = open_memstream(&text, &size);

    if (memory) {
        print(memory, ctx);
    }
    const int code = memory && fclose(memory) == 0 ? cli_save_file(cli, path, text, size)
                                                   : CLI_FAIL(cli, CLI_FILE, "out of memory");

    free(text);
    return code;
}
