#include "cli.h"

int main(int argc, char **argv)
{
    const struct cli_environment environment = {stdin, stdout, stderr, NULL};

    return cli_main(argc, (const char *const *)argv, &environment);
}
