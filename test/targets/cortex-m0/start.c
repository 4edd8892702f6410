/* Start-up. Semihosting carries the output and the exit status to QEMU. */
#include <stdio.h>
#include <stdlib.h>

void initialise_monitor_handles(void);
int main(void);

void on_reset(void)
{
    initialise_monitor_handles();
    int status = main();
    fflush(stdout);
    _Exit(status);
}

static void on_fault(void)
{
    fputs("HardFault\n", stderr);
    _Exit(EXIT_FAILURE);
}

/* Reset, NMI and HardFault. The linker script puts the stack pointer before them. */
__attribute__((used, section(".vectors"))) static void (*const vectors[])(void) = {
    on_reset, on_fault, on_fault};
