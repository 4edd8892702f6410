#include "cli.h"
#include "os/os.h"

int main(int argc, char **argv)
{
    const struct cli_environment environment = {stdin, stdout, stderr, NULL};

    os_start(&argc, &argv);
    return cli_main(argc, (const char *const *)argv, &environment);
}
