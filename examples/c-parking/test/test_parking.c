#include "parking.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

static void short_stay_is_free(void) {
    assert(price_of_ticket("09:00-09:15") == 0);
}

static void a_started_hour_counts(void) {
    assert(price_of_ticket("09:00-10:01") == 500);
}

static void stay_over_midnight(void) {
    assert(price_of_ticket("23:30-00:20") == 250);
}

static void resident_pays_half(void) {
    assert(price_of_ticket("09:00-11:00 R") == 250);
}

static void visitor_pays_the_day_limit(void) {
    assert(price_of_ticket("06:00-22:00") == 1800);
}

static void resident_pays_half_the_day_limit(void) {
    assert(price_of_ticket("06:00-22:00 R") == 900);
}

static void ticket_without_an_end(void) {
    assert(price_of_ticket("09:00") == INVALID);
}

static void hour_out_of_range(void) {
    assert(price_of_ticket("25:00-09:00") == INVALID);
}

#define TEST(function) {#function, function}

static const struct {
    const char *name;
    void (*run)(void);
} tests[] = {
    TEST(short_stay_is_free),
    TEST(a_started_hour_counts),
    TEST(stay_over_midnight),
    TEST(resident_pays_half),
    TEST(visitor_pays_the_day_limit),
    TEST(resident_pays_half_the_day_limit),
    TEST(ticket_without_an_end),
    TEST(hour_out_of_range),
};

int main(int count, char **arguments) {
    for (size_t index = 0; count == 2 && index < sizeof tests / sizeof *tests; index++) {
        if (strcmp(arguments[1], tests[index].name) == 0) {
            tests[index].run();
            return 0;
        }
    }
    fputs("usage: test_parking TEST\n", stderr);
    return 2;
}
