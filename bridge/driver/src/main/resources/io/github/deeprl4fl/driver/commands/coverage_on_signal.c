/* gcov writes its counters at exit, which a killed program never reaches. This library is preloaded into a test that
   has already failed once. On a fatal signal it runs the exit handlers, and then lets the signal take its course. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

int __cxa_atexit(void (*handler)(void *), void *argument, void *library);

enum { GRACE_SECONDS = 2 };

static volatile sig_atomic_t caught;

static void leave(int number) {
    caught = number;
    /* Exit handlers are not safe in a signal handler, and may wait for a lock that the program holds. */
    signal(SIGALRM, SIG_DFL);
    alarm(GRACE_SECONDS);
    exit(128 + number);
}

static void raise_again(void *unused) {
    (void)unused;
    if (caught) {
        raise(caught);
    }
}

__attribute__((constructor)) static void install(void) {
    static const int fatal[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP, SIGTERM};
    /* Passing tests stop their servers with the last one too, and leave no coverage of those. */
    size_t count = sizeof fatal / sizeof *fatal - (getenv("DEEPRL4FL_TEST_HANGS") == NULL);
    /* After a stack overflow, the handler needs a stack of its own. */
    static char room[1 << 18];
    stack_t stack = {.ss_sp = room, .ss_size = sizeof room}, earlier;
    struct sigaction action = {.sa_handler = leave, .sa_flags = SA_ONSTACK | SA_RESETHAND | SA_NODEFER}, current;

    if (sigaltstack(NULL, &earlier) == 0 && earlier.ss_flags & SS_DISABLE) {
        sigaltstack(&stack, NULL);
    }
    for (size_t index = 0; index < count; index++) {
        if (sigaction(fatal[index], NULL, &current) == 0 && current.sa_handler == SIG_DFL) {
            sigaction(fatal[index], &action, NULL);
        }
    }
    /* Registered first and for no library, so it runs after every destructor, gcov's included. */
    __cxa_atexit(raise_again, NULL, NULL);
}
